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
            "Up to 64 conditions that a design must meet. "
                + "One on inputs alone is tested before solving, and costs no budget."
        ),
        new("avoid", OptionKind.Texts, "Warnings that make a design infeasible, by name, or all."),
        new(
            "budget",
            OptionKind.WholeNumber,
            "The most designs to try for each optimum: 1500 by default, and 2 million in a run. "
                + "A design costs a case for each scenario and draw, up to 100,000."
        ),
        new("for_each", OptionKind.Texts, "Listed parameters whose combinations each get an optimum, such as [span]."),
        new(
            "worst_case_over",
            OptionKind.Texts,
            "Listed parameters, such as [load_position]. "
                + "Each combination is a scenario, and a design is judged by its worst."
        ),
        new(
            "samples",
            OptionKind.WholeNumber,
            "Draws of the distributed parameters, 1024 by default. "
                + "At least five must be expected beyond a limit, so a probability of 1% needs 500."
        ),
        new(
            "batch",
            OptionKind.WholeNumber,
            "Designs in a wave, for each optimum: by default budget / 40 for surrogate, "
                + "and about √budget for evolution. Raise it to keep a cluster busy, "
                + "and the budget with it, because narrow waves learn fastest."
        ),
        new(
            "algorithm",
            OptionKind.Text,
            "Either surrogate or evolution. "
                + "The default is surrogate up to a budget of 200 plus 50 for each variable, and at most 500."
        )
        {
            Words = ["surrogate", "evolution"],
        },
    ];
}
