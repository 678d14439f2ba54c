using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions;

/// <summary>Reads the list under <c>correlations</c>.</summary>
internal static class CorrelationReader
{
    public const string Key = "correlations";

    /// <param name="parameterOf">A varied parameter by its name. It throws where there is none.</param>
    public static List<Correlation> Read(MapReader study, Func<YamlNode, Parameter> parameterOf)
    {
        var read = new List<Correlation>();
        var items = study.Node(Key) is null or YamlScalar { IsEmpty: true } ? [] : study.Node(Key)!.AsList();
        foreach (var item in items)
        {
            var map = new MapReader(item, Key, study.Problems, "between", "rank");
            if (item is not YamlMap || ReadOne(map, parameterOf) is not { } correlation)
            {
                continue;
            }

            if (read.Find(other => other.Joins(correlation.First, correlation.Second)) is { } earlier)
            {
                map.Refuse("between", $"This pair is also on line {earlier.Line}. Keep one.");
                continue;
            }

            read.Add(correlation);
        }

        return read;
    }

    private static Correlation? ReadOne(MapReader map, Func<YamlNode, Parameter> parameterOf)
    {
        map.Require("between", "Name two parameters, as in between: [impactor_diameter, velocity].");
        map.Require("rank", "Give Spearman's rank correlation, from -1 to 1.");
        var pair = map.Read("between", node => ReadPair(node, parameterOf));
        var rank = map.Read<double?>("rank", node => RequireRank(Quantity.Parse(node.AsText(), Unit.None)));
        return pair is null || rank is null
            ? null
            : new Correlation(pair[0].Field.Name, pair[1].Field.Name, rank.Value) { Line = map.Line };
    }

    private static Parameter[] ReadPair(YamlNode node, Func<YamlNode, Parameter> parameterOf)
    {
        if (node.AsList().Count != 2)
        {
            throw new BadInputException("Name exactly two parameters. For more, give each pair its own line.");
        }

        Parameter[] pair = [.. node.AsList().Select(parameterOf)];
        if (pair[0].Field == pair[1].Field)
        {
            throw new BadInputException($"{pair[0].Field.Name} is named twice. Name two different parameters.");
        }

        return Array.Find(pair, parameter => !ListOrder.HasSize(parameter.Field)) is { } words
            ? throw new BadInputException(
                $"The values of {words.Field.Name} are words, which have no ranks. Correlate numbers or pipes."
            )
            : pair;
    }

    private static double RequireRank(double rank) =>
        Math.Abs(rank) <= 1
            ? rank
            : throw new BadInputException($"A correlation lies from -1 to 1, and this is {rank}. Write 60% as 0.6.");
}
