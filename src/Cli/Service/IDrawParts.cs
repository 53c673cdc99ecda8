using System.Buffers;

namespace ClassCoupler.Cli.Service;

/// <summary>Joins the parts in which a service sends its draws into one file. A part may break off anywhere.</summary>
internal interface IDrawParts
{
    /// <summary>The file to ask the service for.</summary>
    string Name { get; }

    long RowsWritten { get; }

    /// <summary>How many draws a part of about that size holds.</summary>
    long DrawsIn(long bytes);

    /// <param name="received">What has come of the part and has not been used yet.</param>
    /// <param name="isFirst">Whether it begins where the part does.</param>
    /// <param name="isLast">Whether it ends where the part does.</param>
    /// <param name="cancellation">Stops the writing.</param>
    /// <returns>How many of those bytes have been used now.</returns>
    /// <exception cref="ServiceException">They are not the draws that are due.</exception>
    ValueTask<long> WriteAsync(ReadOnlySequence<byte> received, bool isFirst, bool isLast, CancellationToken cancellation);
}
