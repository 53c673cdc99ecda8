using ClassCoupler.Results;

namespace ClassCoupler.Benchmarks;

/// <summary>A run of the whole tool, with its CPU time and peak memory. It has no result if the tool refused.</summary>
internal sealed record Measured(double Seconds, long Bytes, Result? Result)
{
    public double[] Probabilities => [.. Result!.Terms!.Select(term => term.Probability)];

    public static Measured Run(string[] arguments, int threads = 1)
    {
        using var process = Child.Start([.. Child.Tool, "run", .. arguments, "--threads", $"{threads}", "--json"]);
        var output = new MemoryStream();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        var measured = new Measured(0, 0, null);
        try
        {
            for (; !process.WaitForExit(5); process.Refresh())
                measured = new Measured(process.TotalProcessorTime.TotalSeconds, Math.Max(measured.Bytes, process.PeakWorkingSet64), null);
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It ended between the wait and the reading.
            process.WaitForExit();
        }

        reading.Wait();
        return process.ExitCode switch
        {
            0 => measured with { Result = Result.FromJson(output.ToArray()) },
            2 => measured,
            _ => throw new InvalidOperationException($"The run on {arguments[0]} failed."),
        };
    }
}
