using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Optimization.Reading;

/// <summary>The keys that an optimization takes under <c>design</c>.</summary>
internal static class OptimizeOptions
{
    public static IReadOnlyList<DesignOption> All { get; } =
    [
        new(
            "minimize",
            OptionKind.Texts,
            "Outputs, inputs or formulas to make small, such as [mass]. Several objectives give a Pareto front."
        ),
        new("maximize", OptionKind.Texts, "Outputs, inputs or formulas to make large, such as [collapse_load]."),
        new(
            "subject_to",
            OptionKind.Texts,
            "Conditions that a design must meet, such as [utilization <= 1, diameter / thickness <= 40]."
        ),
        new("avoid", OptionKind.Texts, "Warnings that make a design infeasible, by name, or all."),
        new(
            "budget",
            OptionKind.WholeNumber,
            "The most designs to try for each optimum, refinement included. The default is 1500."
        ),
        new("for_each", OptionKind.Texts, "Listed parameters whose combinations each get an optimum, such as [span]."),
        new(
            "worst_case_over",
            OptionKind.Texts,
            "Listed parameters in all of whose combinations a design must hold, such as [load_position]."
        ),
        new(
            "samples",
            OptionKind.WholeNumber,
            "Draws of the distributed parameters, the same for every design. The default is 1024."
        ),
        new("batch", OptionKind.WholeNumber, "Designs in a wave, for each optimum. Raise it to keep a cluster busy."),
        new(
            "algorithm",
            OptionKind.Text,
            "Surrogate suits small budgets and evolution large ones. By default the budget and the variables decide."
        )
        {
            Words = ["surrogate", "evolution"],
        },
    ];
}
