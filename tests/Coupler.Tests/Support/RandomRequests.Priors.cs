using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Support;

/// <summary>The further priors and nulls, on the same data as the default ones.</summary>
internal sealed partial class RandomRequests
{
    public static readonly string[] FurtherKinds = ["informed", "interval", "defaultSeparate", "logOdds"];

    private JsonObject Further(string kind)
    {
        var request = kind == "logOdds" ? Binomial(2) : NormalModel("default", kind == "defaultSeparate" ? 2 : random.Next(1, 3));
        request["alternative"] = Pick("twoSided", "greater", "less");
        switch (kind)
        {
            case "informed":
                request["prior"] = Informed();
                break;
            case "interval":
                SetInterval(request);
                break;
            case "defaultSeparate":
                request["variances"] = "separate";
                break;
            default:
                request["prior"] = new JsonObject { ["logOddsRatio"] = OnLogOdds(1), ["logOdds"] = OnLogOdds(100) };
                break;
        }

        return request;
    }

    private JsonObject Informed()
    {
        var location = Signed(Pick(0, 0.35, LogUniform(1e-3, 100)));
        var scale = Pick(0.1, LogUniform(1e-3, 1e3));
        var student = new JsonObject
        {
            ["family"] = "studentT",
            ["location"] = location,
            ["scale"] = scale,
            ["degreesOfFreedom"] = Pick(1, 3, LogUniform(1, 1e6)),
        };
        return new JsonObject { ["effectSize"] = Pick(student, NormalPrior(location, scale * scale)) };
    }

    private void SetInterval(JsonObject request)
    {
        var middle = Signed(Pick(0, 0, LogUniform(1e-3, 30)));
        var reach = Pick(0.2, LogUniform(1e-6, 10));
        var open = Pick("", "", "greater", "less");
        request["nullInterval"] = new JsonArray(open == "less" ? null : middle - reach, open == "greater" ? null : middle + reach);
        if (request.At("alternative").ToString() == open)
            request["alternative"] = "twoSided";
        if (Pick(true, false))
            request["prior"] = Informed();
    }

    private JsonObject OnLogOdds(double usualVariance) =>
        NormalPrior(Signed(Pick(0, 0, LogUniform(0.01, 50))), Pick(usualVariance, 1e4, LogUniform(1e-2, 1e4), LogUniform(1e-8, 1)));
}
