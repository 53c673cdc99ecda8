namespace ClassCoupler.Formats.Tables;

/// <summary>The rows of a text, a sheet or a Parquet file. Only the cursor that was opened last may be used.</summary>
internal interface IRowSource
{
    /// <summary>What parts the cells of a text file.</summary>
    char? Separator => null;

    /// <summary>Whether a header that is one name short stands over row names, as R writes it.</summary>
    bool MayOmitFirstName => false;

    /// <summary>Whether the format itself says that the first row has the names.</summary>
    bool HasSchema => false;

    RowCursor Open();

    /// <summary>The same, for a reader that will stop after so many rows.</summary>
    RowCursor OpenFirst(int count) => Open();

    /// <summary>Starts near the end without reading the rest. The rows' numbers may be off by a constant.</summary>
    RowCursor OpenNearEnd();
}
