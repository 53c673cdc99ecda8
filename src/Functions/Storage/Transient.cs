using System.Net.Sockets;
using Azure;
using Azure.Identity;
using Grpc.Core;

namespace ClassCoupler.Functions.Storage;

/// <summary>
/// Tells a fault of the surroundings, which may pass, from one of the request or the code, which would only recur.
/// </summary>
internal static class Transient
{
    /// <remarks>
    /// Storage's 403 counts, since a new role takes minutes to arrive, and so does its 404: a blob that a step needs is
    /// missing only if a twin of that step has just used it up, which the next attempt will see.
    /// </remarks>
    public static bool Is(Exception error) => error switch
    {
        AggregateException all => all.InnerExceptions.All(Is),
        RequestFailedException { Status: var status } => status is 0 or 403 or 404 or 408 or 412 or 429 or >= 500,
        _ => error is IOException or SocketException or HttpRequestException or TimeoutException or OperationCanceledException
            or AuthenticationFailedException or RpcException or BusyException,
    };

    /// <summary>One line for the log.</summary>
    public static string CauseOf(Exception error) => error.GetBaseException().Message.Split('\n')[0].TrimEnd();
}
