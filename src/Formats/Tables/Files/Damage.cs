namespace ClassCoupler.Formats.Tables.Files;

internal static class Damage
{
    /// <summary>Turns into a refusal whatever a damaged file makes a library throw, which can be nearly anything.</summary>
    /// <param name="file">What to call it, such as "workbook".</param>
    /// <param name="read">The call to the library.</param>
    public static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException or OutOfMemoryException))
        {
            throw Refusal($"the {file} is damaged and cannot be read. {error.Message}");
        }
    }
}
