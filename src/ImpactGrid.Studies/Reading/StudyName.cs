using System.Text.RegularExpressions;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Studies.Reading;

/// <summary>A study's name also names a view and stands in for a run's number, which rules a few names out.</summary>
internal static partial class StudyName
{
    public const int MaxLength = 80;

    public static string Require(string name)
    {
        var fault =
            name.Length > MaxLength ? $"is longer than {MaxLength} characters"
            : name.Any(char.IsControl) ? "has a line break or another control character"
            : !name.Any(char.IsLetterOrDigit) ? "has no letter"
            : name.TrimStart('+', '-').All(char.IsDigit) ? "is all digits, like a run's number"
            : Reserved().IsMatch(name) ? "would give a view name that the database keeps for itself"
            : null;
        return fault is null
            ? name
            : throw new BadInputException(
                $"The name {Suggestion.Quote(name)} {fault}. Give another, as in name: boulder-sweep."
            );
    }

    [GeneratedRegex(@"^(?:run[\W_][0-9]+$|sqlite[\W_])", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();
}
