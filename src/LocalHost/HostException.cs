namespace ClassCoupler.LocalHost;

/// <summary>The host cannot start or go on. The message tells the user why, and what to do.</summary>
internal sealed class HostException(string message, Exception? cause = null) : Exception(message, cause);
