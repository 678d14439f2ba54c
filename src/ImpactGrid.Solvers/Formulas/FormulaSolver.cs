using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Formulas;

/// <summary>Has no fields of its own, so that a study's variables and outputs are the whole model.</summary>
internal sealed class FormulaSolver()
    : Solver("formula", "Sweeps a hand formula: the study's own variables and outputs.")
{
    public override string Version => "1";

    public override double SecondsPerCase => 2e-7;

    public override string ExampleSection =>
        """
            variables:
              load: {from: 10 kN, to: 50 kN, step: 10 kN}
              span: [3 m, 4 m]
              section_modulus: 500 cm3
            outputs:
              moment: {formula: load * span / 4, unit: kN*m}
              stress: {formula: moment / section_modulus, unit: MPa}

            """;

    protected override string? Solve(Case values, SolveContext context, Working? working) => null;
}
