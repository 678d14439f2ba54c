using System.Globalization;
using ImpactGrid.Analysis.Results;

namespace ImpactGrid.Reporting.Text;

/// <summary>Numbers as a reader wants them. An undefined one is a dash.</summary>
public static class Figures
{
    public static string Number(double value, int digits = 4)
    {
        if (!double.IsFinite(value))
        {
            return "-";
        }

        if (value != 0 && Math.Abs(value) is < 1e-4 or >= 1e15)
        {
            return value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture);
        }

        return (value + 0.0).ToString(
            Math.Abs(value) >= Math.Pow(10, digits) - 0.5 ? "F0" : $"G{digits}",
            CultureInfo.InvariantCulture
        );
    }

    /// <summary>A share that is neither none nor all never rounds to 0% or 100%.</summary>
    public static string Percent(double share) =>
        $"{Number(100 * share, share is > 0.999 and < 1 ? 3 - (int)Math.Log10(100 * (1 - share)) + 1 : 3)}%";

    public static string Label(Setting setting) => setting.Text ?? Number(setting.Number, 6);

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() is var all && all.Length > 1
            ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
            : string.Concat(all);
}
