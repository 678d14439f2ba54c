using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Reading;

/// <summary>A study's name also names a view and stands in for a run's number, which rules a few names out.</summary>
internal static partial class StudyName
{
    public const int MaxLength = 80;

    public static string Require(string name) =>
        FaultOf(name) is { } fault
            ? throw new BadInputException(
                $"The name {Suggestion.Quote(name)} {fault}. Give another, as in name: boulder-sweep."
            )
            : name;

    private static string? FaultOf(string name) =>
        name switch
        {
            { Length: > MaxLength } => $"is longer than {MaxLength} characters",
            _ when name.Any(char.IsControl) => "has a line break or another control character",
            _ when !name.Any(char.IsLetterOrDigit) => "has no letter",
            _ when name.TrimStart('+', '-').All(char.IsDigit) => "is all digits, like a run's number",
            _ when Reserved().IsMatch(name) => "would give a view name that the database keeps for itself",
            _ => null,
        };

    // In a view's name, each space and sign of the study's name becomes an underscore.
    [GeneratedRegex(@"^(?:run[\W_][0-9]+$|sqlite[\W_]|impactgrid[ -/:-@\[-`{-~])", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
