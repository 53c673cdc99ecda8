namespace ClassCoupler.Cli.Run;

/// <summary>How <c>--out</c> keeps the draws.</summary>
internal enum DrawsFormat
{
    Csv,
    Parquet,
    None,
}
