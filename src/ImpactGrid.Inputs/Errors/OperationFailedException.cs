namespace ImpactGrid.Inputs.Errors;

/// <summary>
/// The input was good but the work could not be done, as on a full disk. A command prints the message and exits with 1.
/// </summary>
public sealed class OperationFailedException(string message, Exception? cause = null) : Exception(message, cause);
