namespace ImpactGrid.Inputs.Errors;

/// <summary>The user's input is wrong. A command lists the problems and exits with 2.</summary>
public sealed class BadInputException(IReadOnlyList<Problem> problems) : Exception(string.Join('\n', problems))
{
    public BadInputException(string message, string? file = null, int? line = null, string? key = null)
        : this([new Problem(message, file, line, key)]) { }

    public IReadOnlyList<Problem> Problems { get; } = problems;
}
