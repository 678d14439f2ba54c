using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Distributions;

/// <summary>Reads the <c>weights</c> of a list.</summary>
internal static class WeightsReader
{
    public const string Key = "weights";

    /// <summary>The list itself where it has no weights; null where they have a problem.</summary>
    public static Parameter? Weigh(ValueList list, MapReader map)
    {
        if (!map.Has(Key))
        {
            return list;
        }

        var before = map.Problems.Count;
        var weights = map.List(Key, node => RequireWeight(Quantity.Parse(node.AsText(), Unit.None)));
        if (map.Problems.Count > before)
        {
            return null;
        }

        if (weights.Count != list.Values.Length)
        {
            map.Refuse(Key, $"There are {list.Values.Length} values and {weights.Count} weights. Give one for each.");
            return null;
        }

        var levels = Merge(list.Values.Zip(weights), ListOrder.Comparer);
        var values = levels.Select(level => level.Value).ToArray();
        double? nominal = list.Nominal is { } typed ? Array.IndexOf(values, list.Values[(int)typed]) : null;
        if (values.Length == 0 || nominal < 0)
        {
            map.Refuse(Key, $"{(values.Length == 0 ? "Some value" : "The nominal value")} must have a weight above 0.");
            return null;
        }

        return new WeightedList(
            list with
            {
                Values = values,
                Nominal = nominal,
                Sets = list.Slot.Sets,
            },
            new WeightedLevels([.. levels.Select(level => level.Weight)])
        );
    }

    public static double RequireWeight(double weight) =>
        weight >= 0 ? weight : throw new BadInputException($"The weight {weight} is negative. Give 0 or more.");

    /// <summary>Each value that can be drawn, once and in order, so that the order of typing leaves no trace.</summary>
    public static List<(T Value, double Weight)> Merge<T>(
        IEnumerable<(T Value, double Weight)> typed,
        IComparer<T> order
    ) =>
        [
            .. typed
                .Where(each => each.Weight > 0)
                .GroupBy(each => each.Value, each => each.Weight)
                .Select(same => (Value: same.Key, Weight: same.Order().Sum()))
                .OrderBy(level => level.Value, order),
        ];
}
