using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.InputValues;

/// <summary>Whether the inputs that a user names are enough for a case, and not too many.</summary>
/// <param name="named">Those that the user wrote: for a pipe, not the diameter and thickness that it sets.</param>
public sealed class GivenInputs(Declaration declaration, IReadOnlyCollection<Field> named)
{
    private readonly HashSet<Field> given = [.. named.SelectMany(input => new InputSlot(declaration, input).Sets)];

    /// <summary>
    /// Every conflict, missing input and broken rule. A problem's key is an input's name, and it has no place.
    /// </summary>
    public static List<Problem> Check(Declaration declaration, IReadOnlyCollection<Field> named)
    {
        var inputs = new GivenInputs(declaration, named);
        return [.. inputs.Conflicts(), .. inputs.Gaps()];
    }

    /// <summary>Pairs of inputs that say the same thing.</summary>
    public IEnumerable<(Field First, Field Second)> Rivals() =>
        declaration
            .Alternatives.Concat(
                named.SelectMany(input =>
                    new InputSlot(declaration, input).Sets.Skip(1).Select(part => new[] { input, part })
                )
            )
            .Select(group => group.Where(named.Contains).ToList())
            .SelectMany(group => group.Skip(1).Select(other => (group[0], other)))
            .Distinct();

    public IEnumerable<Problem> Conflicts() =>
        Rivals()
            .Select(pair => new Problem(
                $"{pair.First.Name} and {pair.Second.Name} are alternatives. Give only one of them.",
                Key: pair.Second.Name
            ));

    /// <summary>Missing inputs and broken rules.</summary>
    public IEnumerable<Problem> Gaps()
    {
        var known = Known();
        var missing = declaration.Inputs.Where(input => !input.Optional && !known.Contains(input)).ToList();

        // Of inputs that follow from each other, one message is enough.
        var unrelated = missing.Where(
            (input, index) => !missing.Take(index).Any(earlier => WaysTo(earlier).Contains(input))
        );
        return unrelated
            .Select(input => new Problem($"The input is missing. {Cure(input, known)}", Key: input.Name))
            .Concat(
                declaration
                    .Rules.Select(rule => rule(given.Contains))
                    .OfType<string>()
                    .Select(message => new Problem(message))
            );
    }

    /// <summary>The inputs that have a value before the case is solved: given, by default or derived.</summary>
    public HashSet<Field> Known() =>
        [.. Defaulted(), .. given, .. Derivations().Select(derivation => derivation.Target)];

    /// <summary>The derivations that a case with these inputs goes through, in order.</summary>
    public List<Derivation> Derivations()
    {
        var known = Defaulted().Concat(given).ToHashSet();
        return
        [
            .. declaration.Derivations.Where(derivation =>
                derivation.Sources.All(known.Contains) && known.Add(derivation.Target)
            ),
        ];
    }

    /// <summary>The inputs that take their default.</summary>
    public IEnumerable<Field> Defaulted() =>
        declaration.Inputs.Where(input =>
            (input.Default is not null || input.DefaultText is not null)
            && !given.Contains(input)
            && !AlternativesOf(input).Any(given.Contains)
        );

    private IEnumerable<Field> AlternativesOf(Field input) =>
        declaration
            .Alternatives.Where(group => group.Contains(input))
            .SelectMany(group => group)
            .Where(other => other != input);

    private IEnumerable<Field> WaysTo(Field input) =>
        AlternativesOf(input)
            .Concat(
                declaration.Inputs.Where(other =>
                    other != input && new InputSlot(declaration, other).Sets.Contains(input)
                )
            );

    private string Cure(Field input, HashSet<Field> known)
    {
        var sources = declaration
            .Derivations.Where(derivation => derivation.Target == input)
            .Select(derivation => string.Join(" and ", derivation.Sources.Where(source => !known.Contains(source))));
        var others = WaysTo(input)
            .Select(other => other.Name)
            .Concat(sources)
            .Where(way => way.Length > 0)
            .Distinct()
            .ToList();
        var unit = input.Unit.Symbol.Length == 0 ? "" : $" in {input.Unit.Symbol} or the like";
        return $"Give {input.Name}{unit}{string.Concat(others.Select(other => $", or {other}"))}.";
    }
}
