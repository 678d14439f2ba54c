using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Parameters;

/// <summary>
/// Reads the values of <c>{distribution, ...}</c>. The design that draws from it checks that they make a distribution.
/// </summary>
internal static class DistributionReader
{
    public static readonly string[] Keys =
    [
        "distribution",
        "mean",
        "std",
        "cov",
        "min",
        "mode",
        "max",
        "unit",
        "nominal",
    ];
    public static readonly string[] Names = ["normal", "lognormal", "gumbel", "weibull", "triangular", "uniform"];

    public static Parameter? Read(InputSlot slot, int line, MapReader map)
    {
        var field = slot.Field;
        var unit = map.Read("unit", node => Conversion.From(node.AsText(), field.Unit));
        if (map.Has("unit") && unit is null)
        {
            return null;
        }

        var before = map.Problems.Count;
        double? Value(string key) => map.Number(key, field.Unit, unit);
        double? Possible(string key) =>
            map.Read<double?>(key, node => slot.RequireWithinBounds(slot.Parse(node.AsText(), unit)).Number);
        map.Require("distribution", $"Name one of {string.Join(", ", Names)}, or write a range with from and to.");
        var name = map.Word("distribution", Names);
        var (min, max) = name == "uniform" ? (Possible("min"), Possible("max")) : (Value("min"), Value("max"));
        var (mean, std, cov, mode, nominal) = (
            Value("mean"),
            Value("std"),
            map.Number("cov", Unit.None),
            Value("mode"),
            Possible("nominal")
        );
        if (map.Problems.Count > before || name is null)
        {
            return null;
        }

        if (field.Kind == FieldKind.Integer)
        {
            throw new BadInputException(
                $"{field.Name} is a whole number, so it takes no distribution. Give a list, or from and to."
            );
        }

        if (name == "uniform")
        {
            return min < max && (mean ?? std ?? cov ?? mode) is null && !(nominal < min || nominal > max)
                ? new IntervalParameter(field, line, min.Value, max.Value, Logarithmic: false) { Nominal = nominal }
                : throw new BadInputException(
                    "A uniform distribution takes only min and a larger max, and a nominal between them if wanted."
                );
        }

        return cov is not null && (std is not null || mean is null)
            ? throw new BadInputException("cov goes with mean, in place of std. Give mean and one of the two.")
            : new DistributionParameter(field, line, name, mean, std ?? cov * Math.Abs(mean ?? 0), min, mode, max)
            {
                Nominal = nominal,
            };
    }
}
