using ClassCoupler.Benchmarks;
using ClassCoupler.Benchmarks.Soaking;

if (args.Except(["jobs", "run", "soak"]).Any())
{
    Console.Error.WriteLine("Usage: dotnet run -c Release --project benchmarks/Service [jobs] [run] [soak]");
    return 2;
}

Console.WriteLine(
    $"{Environment.ProcessorCount} cores, shared by the host, the worker and Azurite. Times are by the clock on the wall.");
if (args.Length == 0 || args.Contains("run"))
    await LongRun.MeasureAsync();
if (args.Length == 0 || args.Contains("jobs"))
    await Jobs.MeasureAsync();
if (args.Contains("soak"))
    await Soak.MeasureAsync();
return 0;
