using System.Globalization;
using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.Sheets;

/// <summary>
/// A case's curves as one CSV table. The first column names each row's curve, and a series that a curve lacks is empty.
/// </summary>
public static class CurveTable
{
    /// <summary>Refuses a file's name before any work is done.</summary>
    /// <param name="inputs">The files that the case reads.</param>
    public static void CheckPath(string path, IEnumerable<string> inputs)
    {
        var fault =
            !Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase)
                ? "is not a .csv file. Curves are written as CSV, so name one."
            : inputs.Any(input => Path.GetFullPath(input) == Path.GetFullPath(path))
                ? "is an input of this case and would be overwritten. Name another file."
            : null;
        if (fault is not null)
        {
            throw new BadInputException($"{Suggestion.Quote(path)} {fault}", key: "--curves");
        }
    }

    public static void Write(Stream stream, IReadOnlyList<Curve> curves)
    {
        var columns = curves.SelectMany(curve => curve.Series).Select(ColumnOf).Distinct().ToList();
        var header = string.Join(',', ["curve", .. columns]);

        // Excel needs the byte-order mark to read a Japanese station name; without such names it only gets in other
        // programs' way.
        using var writer = new StreamWriter(stream, new UTF8Encoding(!Ascii.IsValid(header)), leaveOpen: true);
        writer.WriteLine(header);
        foreach (var curve in curves)
        {
            var cells = columns.ConvertAll(column =>
                curve.Series.FirstOrDefault(series => ColumnOf(series) == column)?.Values
            );
            for (var point = 0; point < curve.Series[0].Values.Count; point++)
            {
                writer.WriteLine(
                    string.Join(
                        ',',
                        [
                            curve.Name,
                            .. cells.Select(values => (values?[point] + 0.0)?.ToString(CultureInfo.InvariantCulture)),
                        ]
                    )
                );
            }
        }
    }

    private static string ColumnOf(Series series) =>
        series.Unit.Symbol.Length == 0 ? series.Name : $"{series.Name}_{series.Unit.Suffix}";
}
