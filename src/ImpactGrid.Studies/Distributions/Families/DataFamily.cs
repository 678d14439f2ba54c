using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions.Families;

/// <summary>Draws the values of a table's column as they are, such as the boulders of a survey.</summary>
internal sealed class DataFamily : IDistributionFamily
{
    private const int MostProblems = 20;

    public string Name => "data";

    public IReadOnlyList<string> Keys { get; } = ["file", "column", "weight"];

    public string Usage => "A data distribution takes file and column, and optionally weight, which names a column.";

    public Parameter? Read(DistributionRequest request)
    {
        var map = request.Map;
        map.Require("file", "Name a .csv or .xlsx file of measured values.");
        var file = map.Read("file", node => request.Files.Get(node.AsText().Trim()));
        var (column, weight) = (map.Text("column") ?? request.Field.Name, map.Text("weight"));
        var nominal = request.PossibleValue("nominal");
        if (request.HasProblems || file is null)
        {
            return null;
        }

        var rows = ReadRows(request, file, column, weight);
        var levels = WeightsReader.Merge(rows, Comparer<double>.Default);
        if (levels.Count < 2)
        {
            throw new BadInputException(
                $"The column {column} of {file.Name} has {(levels.Count == 0 ? "no" : "only one")} value to draw. "
                    + "A distribution needs at least two different ones."
            );
        }

        var unit = request.Field.Unit;
        request.Notices.Add(
            $"{request.Field.Name} is drawn from {rows.Count(row => row.Weight > 0):N0} values in {file.Name}, "
                + $"so it cannot exceed the largest, {Quantity.Format(levels[^1].Value, unit)}, "
                + $"or fall below {Quantity.Format(levels[0].Value, unit)}. "
                + "For values rarer than those measured, fit a distribution."
        );
        return new DataParameter(
            request.Field,
            request.Line,
            file.Name,
            [.. levels.Select(level => level.Value)],
            new WeightedLevels([.. levels.Select(level => level.Weight)])
        )
        {
            Nominal = nominal,
        };
    }

    private static List<(double Value, double Weight)> ReadRows(
        DistributionRequest request,
        InputFile file,
        string column,
        string? weightColumn
    )
    {
        var unit = request.Field.Unit;
        var table = Table.Read(file, heading =>
            IsNamed(heading, column, unit) || (weightColumn is not null && IsNamed(heading, weightColumn, Unit.None))
        );
        var heading = Find(table, column, unit);
        var values = table.Numbers(heading, NameWithoutUnit(heading, unit), unit, request.Unit);
        var weights = weightColumn is null ? null : WeightsIn(table, Find(table, weightColumn, Unit.None));
        var (rows, problems, empty) = (new List<(double, double)>(), new ProblemList(file.Name), 0);
        foreach (var row in table.Rows.TakeWhile(_ => problems.Count < MostProblems))
        {
            problems.Try(row.Line, heading.Text, () =>
            {
                var (value, weight) = (values.Read(row), weights?.Read(row) ?? 1);
                if (double.IsNaN(value))
                {
                    empty++;
                    return;
                }

                request.Slot.RequireWithinBounds(request.Slot.FromNumber(value));
                rows.Add((value, RequireWeight(weight, weightColumn)));
            });
        }

        problems.ThrowIfAny();
        request.Notices.AddRange(table.Notices);
        if (empty > 0)
        {
            request.Notices.Add(
                $"{file.Name}: {heading.Text} is empty in {empty:N0} of {empty + rows.Count:N0} rows, "
                    + "which are left out."
            );
        }

        return rows;
    }

    private static double RequireWeight(double weight, string? column) =>
        double.IsNaN(weight)
            ? throw new BadInputException($"The row has a value but no {column}. Fill it in; 0 leaves the row out.")
            : WeightsReader.RequireWeight(weight);

    /// <summary>Only the ratios of weights count, so a unit in their heading does not matter.</summary>
    private static NumberColumn WeightsIn(Table table, Heading heading) =>
        table.Numbers(heading with { Symbols = [] }, heading.Name, Unit.None);

    /// <summary>The study may give the name alone, or the heading whole with its unit.</summary>
    private static bool IsNamed(Heading heading, string name, Unit unit) =>
        heading.Names(name, unit) || Typography.Key(heading.Text) == Typography.Key(name);

    private static Heading Find(Table table, string name, Unit unit)
    {
        var named = table.Headings.Where(heading => IsNamed(heading, name, unit)).ToList();
        if (named is [var only])
        {
            return only;
        }

        var message =
            named.Count == 0
                ? $"There is no column {Suggestion.Quote(name)}. "
                    + Suggestion.For(name, table.Headings.Select(heading => heading.Text).Where(text => text != ""))
                : $"{string.Join(" and ", named.Select(heading => heading.Text))} could each be the column {name}. "
                    + "Name one with its unit, or rename the other.";
        throw new BadInputException(message, table.FileName, table.HeaderLine);
    }

    /// <summary>
    /// The <c>size</c> of <c>size_cm</c>. An ending that is no unit of this quantity is part of the name.
    /// </summary>
    private static string NameWithoutUnit(Heading heading, Unit unit)
    {
        var name = heading.Name;
        for (var end = name.IndexOf('_'); end > 0; end = name.IndexOf('_', end + 1))
        {
            if (UnitParser.ReadingsOf(name[(end + 1)..]).Any(reading => Conversion.Find(reading, unit) is not null))
            {
                return name[..end];
            }
        }

        return name;
    }
}
