using System.Diagnostics;
using ClassCoupler.LocalHost;

/// <summary>
/// Runs inside the worker, through <c>DOTNET_STARTUP_HOOKS</c>, so that the app needs to know nothing of this host.
/// The runtime looks for this name outside any namespace.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() => Lifeline.WhenCut(Process.GetCurrentProcess().Kill);
}
