using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// A solver with a study's formulas around it. The variables are further inputs and the study's outputs further
/// outputs, so designs, storage and reports treat them like the solver's own. <see cref="ModelReader"/> fills it in.
/// </summary>
internal sealed class StudyModel : Solver
{
    private readonly Solver solver;
    private Field[]? results;

    public StudyModel(Solver solver)
        : base(solver.Name, solver.Summary)
    {
        this.solver = solver;
        Declaration.Extend(solver.Declaration);
        Inputs = new InputFormulas(Declaration, []);
    }

    public override string Version => solver.Version;

    public override double SecondsPerCase => solver.SecondsPerCase;

    public override int Cores => solver.Cores;

    public override int? MaxConcurrent => solver.MaxConcurrent;

    public InputFormulas Inputs { get; set; }

    /// <summary>Each after those that it needs.</summary>
    public OutputFormula[] Outputs { get; set; } = [];

    /// <summary>The condition that a case must meet to be solved.</summary>
    public CaseTest? Where { get; set; }

    /// <summary>In the order in which a case computes them.</summary>
    public IEnumerable<StoredFormula> Formulas =>
        [
            .. Inputs.All.Select(input => new StoredFormula(input.Field.Column, input.Formula.Text)),
            .. Outputs.Select(output => new StoredFormula(output.Field.Column, output.Formula.Text)),
        ];

    /// <summary>Whether it does anything that the solver alone does not.</summary>
    public bool AddsAnything =>
        Declaration.Fields.Count > solver.Declaration.Fields.Count || Inputs.All.Count > 0 || Where is not null;

    /// <summary>Also gives the case its reason, if it is skipped or a formula has no value.</summary>
    public override void Complete(Case values)
    {
        var reason = Inputs.Apply(values);

        // If a formula has no value, the solver's default for that input would be mistaken for it.
        if (reason is null)
        {
            solver.Complete(values);
        }

        values.UnsolvedReason = Where is null ? reason : Screen(values, reason);
    }

    public override void Run(Case values, SolveContext context, Working? working = null)
    {
        if (Where is null)
        {
            values.UnsolvedReason = Inputs.Apply(values);
        }
        else
        {
            Complete(values);
        }

        if (values.UnsolvedReason is null)
        {
            solver.Run(values, context, working);
        }

        AddOutputs(values);
        working?.Formulas.AddRange(FormulaWorking.Of(this, values));
    }

    /// <summary>Computes the study's outputs for a case that the solver has solved.</summary>
    public void AddOutputs(Case values)
    {
        if (values.UnsolvedReason is not null)
        {
            return;
        }

        foreach (var output in Outputs)
        {
            if (output.Apply(values) is { } reason)
            {
                Abandon(values, reason);
                return;
            }
        }
    }

    protected override string? Solve(Case values, SolveContext context, Working? working) =>
        throw new InvalidOperationException("Run hands each case to the study's solver.");

    // A condition that rules a case out comes before a formula's fault, which it may be there to prevent.
    private string? Screen(Case values, string? reason) =>
        Where!.Holds(values) switch
        {
            true => reason,
            false => RowBatch.Skipped,
            null => reason ?? "the condition under where has no value for these inputs",
        };

    private void Abandon(Case values, string reason)
    {
        (values.UnsolvedReason, values.Warnings) = (reason, 0);
        results ??= [.. Declaration.Outputs.Where(output => !output.IsInput)];
        foreach (var result in results)
        {
            values.Clear(result);
        }
    }
}
