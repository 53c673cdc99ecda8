namespace ClassCoupler.Cli;

internal static class ExitStatus
{
    public const int Succeeded = 0;
    public const int Failed = 1;
    public const int Refused = 2;
}
