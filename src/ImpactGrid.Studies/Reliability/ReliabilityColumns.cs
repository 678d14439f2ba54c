using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Reliability;

/// <summary>
/// The columns that a reliability run adds. They hold all that the analysis needs, so that it never depends on the
/// algorithm that chose the rows.
/// </summary>
public static class ReliabilityColumns
{
    public const string Purpose = "case_purpose",
        Group = "case_group",
        Weight = "case_weight",
        Distance = "case_distance";

    /// <summary>The stored word of each <see cref="Reliability.Purpose"/>, in its order.</summary>
    private static readonly string[] Purposes = ["search", "plain", "weighted", "design-point", "nearest-failure"];

    public static string ScoreOf(string input) => $"{input}_score";

    public static Purpose PurposeOf(string? word) => (Purpose)Array.IndexOf(Purposes, word);

    /// <summary>The purpose, group, weight and distance, and then each input's score.</summary>
    internal static Field[] Labels(IEnumerable<string> inputs, int firstSlot)
    {
        Field[] labels =
        [
            new(Purpose, FieldKind.Choice, Unit.None, "Why the case was solved") { Choices = Purposes },
            new(Group, FieldKind.Integer, Unit.None, "The combination of for_each, from 0"),
            Number(Weight, "What a sampled case counts for in the probability"),
            Number(Distance, "From the median in standard normal space; the farther, the less likely"),
            .. inputs.Select(input => Number(ScoreOf(input), $"The normal score of {input}")),
        ];
        foreach (var (position, label) in labels.Index())
        {
            label.Slot = firstSlot + position;
        }

        return labels;
    }

    private static Field Number(string name, string description) => new(name, FieldKind.Number, Unit.None, description);
}
