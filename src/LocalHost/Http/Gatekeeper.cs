using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.LocalHost.Http;

/// <summary>
/// Decides who may call. Listening on loopback is not enough, since any web page can make a browser call there.
/// </summary>
internal static class Gatekeeper
{
    /// <summary>False for a page that has pointed its own name at this machine.</summary>
    public static bool IsAddressedToLoopback(HttpRequest request) =>
        request.Host.Host.ToUpperInvariant() is "LOCALHOST" or "127.0.0.1" or "[::1]";

    /// <summary>
    /// Whether a browser sends this for another site's page. Following a link from there is harmless, and allowed.
    /// </summary>
    public static bool IsFromForeignPage(HttpRequest request)
    {
        string? origin = request.Headers.Origin;
        if (origin is not null)
            return !origin.Equals($"http://{request.Host}", StringComparison.OrdinalIgnoreCase);

        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return (string?)request.Headers["Sec-Fetch-Site"] is "cross-site" or "same-site" && !isLink;
    }

    /// <summary>Looks for the key where Azure does.</summary>
    public static bool HasKey(HttpRequest request, string key)
    {
        var offered = (string?)request.Headers["x-functions-key"] ?? request.Query["code"].ToString();
        return CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(offered), Encoding.UTF8.GetBytes(key));
    }
}
