namespace ClassCoupler.Functions.Storage;

/// <summary>Storage answered, but not with what was stored. No retry will mend that.</summary>
/// <param name="run">Whose file it is.</param>
/// <param name="file">Its name in the run's folder.</param>
/// <param name="cause">What showed it.</param>
internal sealed class DamagedFileException(RunKey run, string file, Exception? cause = null)
    : Exception($"The stored file {run.Id}/{file} is damaged. The experiment's request, run again, gives the same results.", cause)
{
    public string File => file;
}
