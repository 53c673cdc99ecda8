using System.Text.Json.Serialization;
using ClassCoupler.Wrappers.Growing;
using ClassCoupler.Wrappers.Many;

namespace ClassCoupler.Wrappers;

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(TestOutcome[]))]
[JsonSerializable(typeof(Discoveries))]
[JsonSerializable(typeof(LeftOutTest[]))]
[JsonSerializable(typeof(SequentialPoint[]))]
internal sealed partial class WrapperJson : JsonSerializerContext;
