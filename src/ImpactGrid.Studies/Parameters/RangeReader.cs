using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Designs;

namespace ImpactGrid.Studies.Parameters;

/// <summary>Reads <c>{from, to}</c>, with a step, a count or neither.</summary>
internal static class RangeReader
{
    public static readonly string[] Keys = ["from", "to", "step", "count", "scale", "unit", "nominal"];

    public static Parameter? Read(InputSlot slot, int line, MapReader map, List<string> notices)
    {
        var field = slot.Field;
        var unit = map.Read("unit", node => Conversion.From(node.AsText(), field.Unit));
        if (map.Has("unit") && unit is null)
        {
            return null;
        }

        Ratio? Exact(string key, bool mustBePossible) => map.Read<Ratio?>(key, node =>
            {
                var exact = Quantity.ParseExact(node.AsText(), field.Unit, unit);
                var value = slot.FromNumber(exact.ToDouble());
                if (mustBePossible)
                {
                    slot.RequireWithinBounds(value);
                }

                return exact;
            });

        var before = map.Problems.Count;
        map.Require("from", "A range needs from and to.");
        map.Require("to", "A range needs from and to.");
        var first = Exact("from", mustBePossible: true);
        var last = Exact("to", mustBePossible: true);
        var step = Exact("step", mustBePossible: false);
        var nominal = Exact("nominal", mustBePossible: true)?.ToDouble();
        var count = map.WholeNumber("count", 1);
        var logarithmic = map.Word("scale", "linear", "log") == "log";
        if (map.Problems.Count > before || map.UnknownKeys.Count > 0 || first is not { } from || last is not { } to)
        {
            return null;
        }

        Refuse(step is not null && count is not null, "Give step or count, not both.");
        Refuse(logarithmic && step is not null, "A log scale has no even step. Give count instead.");
        Refuse(logarithmic && (from.Sign <= 0 || to.Sign <= 0), "A log scale needs from and to above 0.");
        Refuse(
            from == to ? count > 1 : count == 1,
            "Equal ends go with a count of 1, and different ends with 2 or more."
        );
        if (step is null && count is null)
        {
            Refuse((to - from).Sign <= 0, "from must be below to. Swap them, or give one fixed value.");
            Refuse(
                field.Kind == FieldKind.Integer && logarithmic,
                $"{field.Name} is a whole number. Give a count, or list the values."
            );
            if (field.Kind != FieldKind.Integer)
            {
                Refuse(nominal < from.ToDouble() || nominal > to.ToDouble(), "nominal must lie between from and to.");
                return new IntervalParameter(field, line, from.ToDouble(), to.ToDouble(), logarithmic)
                {
                    Nominal = nominal,
                };
            }
        }

        if (logarithmic && count > 1)
        {
            return Logarithmic(new LogarithmicRange(field, line, from.ToDouble(), to.ToDouble(), count.Value), nominal);
        }

        // What is left with neither a step nor a count above 1 is a run of whole numbers, or a single value.
        step ??= count > 1 ? (to - from) / (count.Value - 1) : 1;
        return Stepped(field, line, from, to, step.Value, nominal, notices);
    }

    private static SteppedRange Stepped(
        Field field,
        int line,
        Ratio from,
        Ratio to,
        Ratio step,
        double? nominal,
        List<string> notices
    )
    {
        Refuse(step.Sign == 0, "The step is 0. Give the distance from one value to the next.");
        Refuse(
            field.Kind == FieldKind.Integer && !step.Denominator.IsOne,
            $"{field.Name} is a whole number, and this count gives fractions. Give a step."
        );
        var steps = (to - from) / step;
        Refuse(steps.Sign < 0, "The step leads away from to. Swap from and to, or change the step's sign.");
        var range = new SteppedRange(
            field,
            line,
            from,
            step,
            CaseLimit.Require(steps.Numerator / steps.Denominator + 1)
        );
        if (!steps.Denominator.IsOne)
        {
            var end = Quantity.Format(range[range.Count - 1], field.Unit);
            var asked = Quantity.Format(to.ToDouble(), field.Unit);
            notices.Add($"{field.Name} ends at {end}: its step does not land on {asked}.");
        }

        return range with
        {
            Nominal = LevelOf(nominal, (nominal - range[0]) / step.ToDouble(), range.Count, level => range[level]),
        };
    }

    private static LogarithmicRange Logarithmic(LogarithmicRange range, double? nominal)
    {
        Refuse(
            !double.IsNormal(range.To / range.From),
            "from and to are too many powers of ten apart. Narrow the range."
        );
        for (var level = 0L; range.Field.Kind == FieldKind.Integer && level < range.Count; level++)
        {
            // Whole numbers cannot keep one ratio over more than 64 levels, so a huge count is refused quickly.
            Refuse(
                level > 63 || !double.IsInteger(range[level]),
                "This count gives fractions, but the input is a whole number. List the values."
            );
        }

        var position =
            Math.Log((nominal ?? range.From) / range.From) / Math.Log(range.To / range.From) * (range.Count - 1);
        return range with { Nominal = LevelOf(nominal, position, range.Count, level => range[level]) };
    }

    private static double? LevelOf(double? nominal, double? position, long count, Func<long, double> valueAt)
    {
        var level = Math.Clamp((long)Math.Round(position ?? 0), 0, count - 1);
        Refuse(
            nominal is not null && valueAt(level) != nominal,
            $"nominal is not among the values. The nearest is stored as {valueAt(level)}."
        );
        return nominal is null ? null : level;
    }

    private static void Refuse(bool when, string message)
    {
        if (when)
        {
            throw new BadInputException(message);
        }
    }
}
