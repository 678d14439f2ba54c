using System.Numerics;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Designs.Sampling;

/// <summary>
/// The groups of a sampled design: every combination of the lists that <c>for_each</c> names, the last one varying
/// fastest. Without that key there is one group, which sets nothing.
/// </summary>
public sealed class ForEach
{
    /// <summary>An analysis holds the results of all groups in memory.</summary>
    private const int MostGroups = 10_000;

    private readonly ListedParameter[] lists;

    private ForEach(ListedParameter[] lists)
    {
        this.lists = lists;
        Count = lists.Aggregate(1L, (count, list) => count * list.Count);
    }

    public long Count { get; }

    public IEnumerable<Field> Varied => lists.SelectMany(list => list.Sets);

    /// <summary>They come first among the factors of the design's record.</summary>
    public IEnumerable<Factor> Factors =>
        lists.Select(list => new Factor(list.Field.Name, list.Field.Column, list.Count) { ForEach = true });

    internal static DesignOption Option { get; } =
        new(
            "for_each",
            OptionKind.Texts,
            $"Listed parameters, such as [pipe]. Each of their combinations, up to {MostGroups:N0}, gets the "
                + "same random numbers and its own analysis."
        );

    internal static ForEach None { get; } = new([]);

    public bool Includes(Parameter parameter) => Array.Exists(lists, list => list.Field == parameter.Field);

    public void Apply(long group, Case values)
    {
        for (var position = lists.Length - 1; position >= 0; position--)
        {
            (group, var level) = Math.DivRem(group, lists[position].Count);
            lists[position].Apply(level, values);
        }
    }

    /// <summary>The same cases for one group after another.</summary>
    public IndexedDesign Repeat(IndexedDesign sample) => lists.Length == 0 ? sample : new GroupedDesign(sample, this);

    internal static ForEach Read(DesignRequest request)
    {
        var named = new HashSet<Field>();
        var lists = request.Options.List(Option.Key, node =>
        {
            var parameter = request.ParameterOf(node);
            if (parameter is WeightedList)
            {
                throw new BadInputException(
                    $"Each value of {parameter.Field.Name} gets its own group, whatever its weight. Remove the weights."
                );
            }

            if (parameter is not ListedParameter list)
            {
                throw new BadInputException(
                    $"{parameter.Field.Name} has no list of values. Give it a list, or a range with a step or a count."
                );
            }

            return named.Add(list.Field) ? list : throw new BadInputException($"{list.Field.Name} is named twice.");
        });
        var groups = lists.Aggregate(BigInteger.One, (count, list) => count * list.Count);
        if (groups > MostGroups)
        {
            request.Options.Refuse(
                Option.Key,
                $"This makes {groups:N0} groups, more than the limit of {MostGroups:N0}. List fewer values."
            );
            return None;
        }

        return new ForEach([.. lists]);
    }
}
