using ImpactGrid.Analysis.Results;
using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Findings;

/// <summary>The pieces that the tables of an analysis are written with.</summary>
internal static class TextParts
{
    public const string Interval = "95% interval";

    private const string Zero = "not distinguishable from zero";

    /// <summary>Empty without rows.</summary>
    public static string Table(string[] headings, IEnumerable<string[]> rows) =>
        rows.Any() ? TextTable.Of(headings, rows).TrimEnd() : "";

    /// <summary>Two cells: a share and its interval.</summary>
    public static string[] Index(Estimate index) => WithInterval(index, Fraction);

    public static string[] WithInterval(Estimate estimate, Func<double, string> format) =>
        [
            format(estimate.Value),
            double.IsNaN(estimate.Low) ? "-" : $"{format(estimate.Low)} to {format(estimate.High)}",
        ];

    public static string Fraction(double value) => double.IsNaN(value) ? "-" : $"{Math.Round(value, 4) + 0.0:F4}";

    /// <summary>The last cell of a row, which says which of its figures may be zero.</summary>
    public static string Remark(params (string Name, Estimate Estimate)[] estimates)
    {
        if (estimates.All(each => !each.Estimate.IsDefined))
        {
            return "undefined";
        }

        var unclear = estimates.Where(each => each.Estimate.IsDefined && !each.Estimate.DiffersFromZero).ToArray();
        if (unclear.Length == 0)
        {
            return "";
        }

        return unclear.Length == estimates.Length ? Zero : $"{unclear[0].Name} {Zero}";
    }
}
