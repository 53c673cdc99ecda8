using Xunit.Sdk;
using Xunit.v3;

// The tests mostly wait for other processes.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace ClassCoupler.Tests.Harness;

/// <summary>Tests that take turns make the longest collections. Begun last, they would run on alone.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(IReadOnlyCollection<TCollection> testCollections)
        where TCollection : ITestCollection =>
        [.. testCollections.OrderBy(tests => tests.TestCollectionDisplayName is not (nameof(StrainedService) or nameof(DisturbedService)))];
}
