using ImpactGrid.Inputs.Formulas;

namespace ImpactGrid.Inputs.Tests.Formulas;

/// <summary>A few names of each kind, with values that a test can work with in its head.</summary>
internal static class Names
{
    private static readonly string[] Supports = ["fixed", "half-fixed"];

    public static SymbolTable Symbols { get; } =
        new([
            new Symbol("span", "span_m", "m", 0),
            new Symbol("diameter", "diameter_mm", "mm", 1),
            new Symbol("t", "t_mm", "mm", 2),
            new Symbol("mass", "mass_kg", "kg", 3),
            new Symbol("ratio", "ratio", "", 4),
            new Symbol("angle", "angle_deg", "deg", 5),
            new Symbol("price", "price_yen_kg", "yen/kg", 6),
            new Symbol("sway", "sway_mm", "mm", 7) { Unbounded = new Unbounded(7, double.PositiveInfinity) },
            new Symbol("gap", "gap_mm", "mm", 8),
            new Symbol("support", "support", "", 9)
            {
                Vocabulary = new Vocabulary(Supports, word => word),
                HoldsPosition = true,
            },
            new Symbol("loss", "loss_percent", "%", 10),
        ])
        {
            FirstAggregateSlot = 11,
        };

    /// <summary>The sway is unbounded, and the gap is not known.</summary>
    public static Slots Values { get; } =
        new([1.1, 400, 10, 500, 0.3, 30, 200, double.NaN, double.NaN, 1, .. new double[20]], new string?[10]);

    public static double Number(string text, string unit) => Formula.ReadNumber(text, Symbols, unit).NumberOf(Values);

    public static Verdict Test(string text) => Formula.ReadCondition(text, Symbols).Test(Values);
}
