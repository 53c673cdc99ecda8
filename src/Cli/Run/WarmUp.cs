using System.Runtime.CompilerServices;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Cli.Run;

/// <summary>
/// A small run spends most of its time compiling. A throwaway run on another core gets the sampler compiled while this one
/// reads the command line and the table. The native program has nothing to compile.
/// </summary>
internal static class WarmUp
{
    public static void StartFor(string[] arguments)
    {
        var limitsThreads = Array.Exists(arguments, argument => argument.StartsWith("--threads", StringComparison.Ordinal));
        if (RuntimeFeature.IsDynamicCodeCompiled && arguments is ["run", ..] && !limitsThreads && Environment.ProcessorCount > 1)
            new Thread(Run) { IsBackground = true }.Start();
    }

    private static void Run()
    {
        var request = RequestReader.Read("""{"groups": [{"values": [1, 2, 4, 3, 5]}], "draws": 64, "seed": 1}"""u8.ToArray());
        TextSummary.Of(new LocalRun(Experiment.Prepare(request)) { Threads = 1 }.Run());
    }
}
