using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Formulas;

/// <summary>
/// Computes the inputs that formulas set. A formula can name an input that the solver defaults or derives, and a
/// derivation can need a formula's result, so the order depends on which inputs a case is given. That order is worked
/// out once for each such set of inputs. Safe to share between threads.
/// </summary>
internal sealed class InputFormulas
{
    private readonly Declaration declaration;
    private readonly Field[] inputs;
    private readonly Field[] sources;
    private readonly Plan formulasAlone;
    private Plan[] plans = [];

    public InputFormulas(Declaration declaration, IReadOnlyList<InputFormula> formulas)
    {
        this.declaration = declaration;
        inputs = [.. declaration.Inputs];
        All = [.. InputStep.InOrder([], formulas).Cast<InputFormula>()];
        sources = [.. All.SelectMany(formula => formula.Sources).Except(All.SelectMany(formula => formula.Targets))];
        formulasAlone = new Plan([], [], [.. All]);
    }

    /// <summary>Each after those that it needs.</summary>
    public IReadOnlyList<InputFormula> All { get; }

    /// <summary>
    /// Sets all that it can, even after a formula with no value, so that the row shows as much as possible.
    /// </summary>
    /// <returns>Null, or the first reason why the case cannot be solved.</returns>
    public string? Apply(Case values)
    {
        var plan = HasAllSources(values) ? formulasAlone : PlanFor(values);
        foreach (var input in plan.Defaults)
        {
            values[input] = input.Default ?? double.NaN;
            values.SetText(input, input.DefaultText);
        }

        string? reason = null;
        foreach (var step in plan.Steps)
        {
            var fault = step.Apply(values);
            reason ??= fault;
        }

        return reason;
    }

    /// <summary>What follows for a case that is given these inputs, besides those that the formulas set.</summary>
    public GivenInputs With(IEnumerable<Field> given) =>
        new(declaration, [.. given.Union(All.Select(formula => formula.Field))]);

    public bool Sets(Field input) => All.Any(formula => formula.Targets.Contains(input));

    private bool HasAllSources(Case values)
    {
        foreach (var source in sources)
        {
            if (!values.Has(source))
            {
                return false;
            }
        }

        return true;
    }

    private Plan PlanFor(Case values)
    {
        foreach (var plan in plans)
        {
            if (Fits(plan, values))
            {
                return plan;
            }
        }

        return AddPlan(values);
    }

    private bool Fits(Plan plan, Case values)
    {
        for (var index = 0; index < inputs.Length; index++)
        {
            if (values.Has(inputs[index]) != plan.IsGiven[index])
            {
                return false;
            }
        }

        return true;
    }

    // If two threads add a plan at once and one is lost, it is only made again.
    private Plan AddPlan(Case values)
    {
        var given = With(inputs.Where(values.Has));
        var plan = new Plan(
            [.. inputs.Select(values.Has)],
            [.. given.Defaulted()],
            [.. InputStep.InOrder(given.Derivations(), All)]
        );
        plans = [.. plans, plan];
        return plan;
    }

    /// <param name="IsGiven">For each input, whether the cases that this plan serves are given it.</param>
    private sealed record Plan(bool[] IsGiven, Field[] Defaults, InputStep[] Steps);
}
