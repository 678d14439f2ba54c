using System.Numerics;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Grids;

internal sealed class GridMethod : IDesignMethod
{
    public string Name => "grid";

    public string Family => Name;

    public IReadOnlyList<DesignOption> Options { get; } =
    [
        new(
            "together",
            OptionKind.Groups,
            "Groups of parameters that step in line instead of being combined, such as [[span, rise]]."
        ),
    ];

    public bool Draws => false;

    public bool TakesWhere => true;

    public Design Read(DesignRequest request)
    {
        foreach (var parameter in request.Parameters.Where(parameter => parameter is not ListedParameter))
        {
            request.Refuse(
                parameter,
                parameter switch
                {
                    IntervalParameter =>
                        "A grid needs a step or a count for this range. Add one, or choose a sampled design.",
                    WeightedList => "A grid solves each value once, whatever its weight. "
                        + "Remove the weights, or choose a sampled design such as latin-hypercube.",
                    _ => "A grid cannot draw from a distribution. "
                        + "List the values, or choose a sampled design such as latin-hypercube.",
                }
            );
        }

        // A group takes the place of its first parameter in the study.
        var groups = ReadGroups(request);
        var listed = request.Parameters.OfType<ListedParameter>().ToList();
        var axes = listed
            .GroupBy(parameter => (groups.Find(group => group.Contains(parameter))?[0] ?? parameter).Field)
            .Select(axis => axis.ToArray())
            .ToArray();
        return new GridDesign(
            axes,
            CaseLimit.Require(axes.Aggregate(BigInteger.One, (count, axis) => count * axis[0].Count))
        );
    }

    private static List<List<ListedParameter>> ReadGroups(DesignRequest request)
    {
        var taken = new HashSet<Parameter>();

        // [a, b] can only mean [[a, b]].
        return request.Options.Node("together") is YamlList { Items: [YamlScalar, ..] }
            ? [request.Options.Read("together", node => ReadGroup(node, request, taken)) ?? []]
            : request.Options.List("together", node => ReadGroup(node, request, taken));
    }

    /// <param name="taken">The parameters of the groups so far, to which this group's are added.</param>
    private static List<ListedParameter> ReadGroup(YamlNode node, DesignRequest request, HashSet<Parameter> taken)
    {
        var group = node.AsList().Select(request.ParameterOf).OfType<ListedParameter>().ToList();
        foreach (var parameter in group)
        {
            if (!taken.Add(parameter))
            {
                throw new BadInputException(
                    $"{parameter.Field.Name} is named twice. Put all that step with it in one group."
                );
            }
        }

        if (node.AsList().Count < 2)
        {
            throw new BadInputException("A group needs two parameters or more, as in [[span, rise]].");
        }

        if (group.DistinctBy(parameter => parameter.Count).Count() > 1)
        {
            var counts = string.Join(" and ", group.Select(each => $"{each.Field.Name} has {each.Count}"));
            throw new BadInputException($"Parameters that step together need equally many values, but {counts}.");
        }

        return group;
    }
}
