using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Designs.Tables;

/// <summary>
/// The inputs that some rows of a table fill in. What follows from that is worked out once for all those rows.
/// </summary>
internal sealed class RowPattern
{
    // Excel keeps about ten digits when it saves a CSV file again; a real edit changes more than this.
    private const double Tolerance = 1e-8;

    private readonly DesignRequest request;
    private readonly InputColumn[] columns;
    private readonly List<Field> named;
    private readonly List<(Field First, Field Second)> rivals;
    private readonly Case given;
    private readonly Case trial;

    public RowPattern(DesignRequest request, InputColumn[] columns)
    {
        (this.request, this.columns) = (request, columns);
        named = [.. request.Given.Lines.Keys.Union(request.Given.Unread).Union(Fields)];
        rivals = [.. new GivenInputs(Declaration, named).Rivals()];
        (given, trial) = (new Case(Declaration.Fields.Count), new Case(Declaration.Fields.Count));
    }

    public IEnumerable<Field> Fields => columns.Select(column => column.Field);

    private Declaration Declaration => request.Solver.Declaration;

    /// <summary>What is missing or in conflict in these rows.</summary>
    /// <param name="exportedRow">
    /// For an export, one such row. It also shows inputs that were derived or left to their defaults.
    /// </param>
    public IEnumerable<Problem> Check(int? exportedRow)
    {
        if (exportedRow is not { } row)
        {
            return GivenInputs.Check(Declaration, named);
        }

        Load(row);
        var chosen = named.Where(input => given[input] != input.Default).ToList();
        foreach (
            var (first, second) in rivals.Where(pair => chosen.Contains(pair.First) && chosen.Contains(pair.Second))
        )
        {
            chosen.Remove(Recompute(second, first) is null ? first : second);
        }

        return new GivenInputs(Declaration, chosen).Gaps();
    }

    /// <summary>In an export, alternatives stand side by side and must say the same.</summary>
    public Problem? Disagreement(int row)
    {
        if (rivals.Count > 0)
        {
            Load(row);
        }

        foreach (var (first, second) in rivals)
        {
            if (!Follows(second, first) && !Follows(first, second))
            {
                var ways = string.Join(
                    ", ",
                    Equivalents(first, second).Where(named.Contains).Select(way => way.Column)
                );
                return new Problem(
                    $"These say the same thing, but disagree: {ways}. Keep the one that you mean, and empty the rest.",
                    Key: second.Column
                );
            }
        }

        return null;
    }

    private Field[] Equivalents(Field one, Field other) =>
        Declaration.Alternatives.FirstOrDefault(group => group.Contains(one) && group.Contains(other)) ?? [one, other];

    private void Load(int row)
    {
        given.Reset(request.Template);
        foreach (var column in columns)
        {
            column.Apply(row, given);
        }
    }

    private bool Follows(Field target, Field source) =>
        Recompute(target, source) is { } value && Math.Abs(value - given[target]) <= Tolerance * Math.Abs(value);

    /// <summary>
    /// What the target would be if only the source were given; null where it does not follow from it.
    /// </summary>
    private double? Recompute(Field target, Field source)
    {
        trial.Reset(given);
        trial.Clear(target);

        // A third way to say the same must not answer for the source, or an edit of the source would pass unseen.
        foreach (var other in Equivalents(source, target).Where(other => other != source))
        {
            trial.Clear(other);
        }

        if (source.Kind == FieldKind.Pipe)
        {
            new InputSlot(Declaration, source).Set(given.Text(source)!, trial);
        }

        request.Solver.Completion.Complete(trial);
        return double.IsNaN(trial[target]) ? null : trial[target];
    }
}
