namespace ClassCoupler.Cli.Service;

/// <summary>A service could not be started or reached, or a run failed there. The message is for the user.</summary>
internal sealed class ServiceException(string message, Exception? cause = null) : Exception(message, cause);
