namespace ClassCoupler.Requests;

/// <summary>Turns a request's <c>table</c> into groups. The library does no I/O, so its hosts supply this.</summary>
internal interface ITableReader
{
    /// <summary>
    /// Returns groups whose numbers lie within <paramref name="form"/>, with the values of pairs in the same order, or
    /// null after recording the faults.
    /// </summary>
    IReadOnlyList<Group>? Read(Field table, DataForm form, bool paired, ICollection<string> warnings);
}
