using System.Runtime.InteropServices;
using ClassCoupler.LocalHost;

if (HostOptions.Parse(Console.ReadLine()) is not { } options)
    return 2;

// Ctrl-C goes to a terminal's whole process group, and would end storage and the worker under the host's feet.
// In a session of its own, the host hears of it from its parent and stops them in order.
if (!OperatingSystem.IsWindows())
    _ = setsid();

// The host and its children talk over loopback, which a company's proxy cannot reach.
var notProxied = Environment.GetEnvironmentVariable("no_proxy") ?? Environment.GetEnvironmentVariable("NO_PROXY");
Environment.SetEnvironmentVariable("no_proxy", $"127.0.0.1,localhost,{notProxied}".TrimEnd(','));

// Never disposed: the lifeline may be cut while the program ends.
var stop = new CancellationTokenSource();
Lifeline.WhenCut(stop.Cancel);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
try
{
    await ServiceHost.RunAsync(options, stop);
    return 0;
}
catch (OperationCanceledException) when (stop.IsCancellationRequested)
{
    return 0;
}
catch (Exception e)
{
    Parent.Failed(e is HostException ? e.Message : $"The local host failed: {e.Message}");
    return 1;
}

void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    stop.Cancel();
}

[DllImport("libc")]
static extern int setsid();
