using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Formulas;

/// <summary>The names that a study gives to its variables and outputs, and which fields its formulas use.</summary>
internal sealed class OwnNames(Declaration declaration)
{
    /// <summary>The most variables in a study, and also the most outputs.</summary>
    public const int Most = 500;

    private const int MaxLength = 64;

    private static readonly string[] ColumnsOfEveryRun = ["case_index", "status", "message", "warnings"];

    private readonly HashSet<string> declared = [];
    private readonly HashSet<string> unreadable = [];

    public HashSet<Field> Used { get; } = [];

    public bool Contains(string name) => declared.Contains(Typography.Key(name));

    /// <summary>Takes a name for a field that is about to be declared.</summary>
    /// <exception cref="BadInputException">It cannot be a name, or it or its column is taken.</exception>
    public void Claim(string name, string column)
    {
        if (!Formula.IsName(name) || name.Length > MaxLength)
        {
            throw new BadInputException(
                $"{Suggestion.Quote(name)} cannot be named in a formula. Start with a letter, use up to {MaxLength} "
                    + "letters, digits and underscores, and avoid and, or, not and pi."
            );
        }

        string[] keys = [Typography.Key(name), Typography.Key(column)];
        if (keys.Intersect(ColumnsOfEveryRun).FirstOrDefault() is { } reserved)
        {
            throw new BadInputException($"Every run has a column named {reserved}. Choose another name.");
        }

        bool Clashes(Field field) =>
            keys.Contains(Typography.Key(field.Name)) || keys.Contains(Typography.Key(field.Column));
        if (declaration.Fields.FirstOrDefault(Clashes) is { } other)
        {
            var cure = other.IsInput && !Contains(other.Name) ? "Set it under parameters, or choose" : "Choose";
            var owner = Contains(other.Name) ? "The study" : "The solver";
            var note = other.Name == name ? "" : ", and columns ignore letter case and end in their unit";
            throw new BadInputException($"{owner} already has {other.Name}{note}. {cure} another name.");
        }

        declared.Add(keys[0]);
    }

    /// <summary>Notes a name whose definition had a problem.</summary>
    public void MarkUnreadable(string name)
    {
        if (declaration.Find(name) is null)
        {
            unreadable.Add(Typography.Key(name));
        }
    }

    /// <summary>Stops the reading of a formula that would only repeat a problem that is already reported.</summary>
    public void RequireReadable(IEnumerable<string> names)
    {
        if (names.Any(name => unreadable.Contains(Typography.Key(name.Split('.')[0]))))
        {
            throw new BadInputException([]);
        }
    }
}
