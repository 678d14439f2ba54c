using System.Collections.Concurrent;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Computes an input of a case from other inputs.</summary>
/// <param name="targets">The input, and for a pipe its diameter and thickness too.</param>
internal abstract class InputStep(IReadOnlyList<Field> targets, IReadOnlyList<Field> sources)
{
    public IReadOnlyList<Field> Targets => targets;

    public IReadOnlyList<Field> Sources => sources;

    /// <summary>
    /// The solver's derivations and the study's formulas, each after the steps that it needs.
    /// </summary>
    /// <param name="onCycle">Receives a formula that is part of a cycle, and a sentence about that cycle.</param>
    public static List<InputStep> InOrder(
        IEnumerable<Derivation> derivations,
        IEnumerable<InputFormula> formulas,
        Action<InputFormula, string>? onCycle = null
    )
    {
        List<InputStep> steps = [.. derivations.Select(derivation => new DerivationStep(derivation)), .. formulas];
        var makers = steps
            .SelectMany(step => step.Targets, (step, target) => (step, target))
            .ToLookup(each => each.target, each => each.step);
        return DependencyOrder.Of(
            steps,
            step => step.Sources.SelectMany(source => makers[source]),
            cycle =>
                onCycle?.Invoke(
                    cycle.OfType<InputFormula>().First(),
                    DependencyOrder.DescribeCycle([.. cycle.Select(step => step.Targets[0].Name)])
                )
        );
    }

    /// <returns>Null, or the reason why the case cannot be solved.</returns>
    public abstract string? Apply(Case values);

    private sealed class DerivationStep(Derivation derivation) : InputStep([derivation.Target], derivation.Sources)
    {
        public override string? Apply(Case values)
        {
            values[derivation.Target] = derivation.Compute(values);
            return null;
        }
    }
}

/// <summary>A parameter, a variable or a part of a solver's section that a study gives as <c>=formula</c>.</summary>
internal sealed class InputFormula(InputSlot slot, Formula formula, Field[] sources, StudyPlace place)
    : InputStep(slot.Sets, sources)
{
    private readonly string notFinite = $"the formula of {slot.Field.Name} has no finite value: {formula.Text}";
    private readonly string notWhole = $"the formula of {slot.Field.Name} is not a whole number: {formula.Text}";

    /// <summary>Each word or pipe size is parsed once. One that does not fit the input is kept as null.</summary>
    private readonly ConcurrentDictionary<string, InputValue?> parsed = [];

    public Field Field { get; } = slot.Field;

    public Formula Formula => formula;

    public StudyPlace Place => place;

    public override string? Apply(Case values)
    {
        var slots = new Slots(values.Numbers, values.Texts);
        if (Field.Kind is not (FieldKind.Number or FieldKind.Integer))
        {
            return ApplyText(formula.TextOf(slots), values);
        }

        var number = formula.NumberOf(slots);
        if (!double.IsFinite(number))
        {
            return notFinite;
        }

        values[Field] = number;
        return Field.Kind == FieldKind.Integer && !double.IsInteger(number) ? notWhole : null;
    }

    private static InputValue? Parse(string text, InputSlot slot)
    {
        try
        {
            return slot.Parse(text);
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private string? ApplyText(string? text, Case values)
    {
        if (text is null || parsed.GetOrAdd(text, Parse, slot) is not { } value)
        {
            return $"the formula of {Field.Name} gives no value that it can take: {formula.Text}\n{text}".TrimEnd();
        }

        slot.Apply(value, values);
        return null;
    }
}
