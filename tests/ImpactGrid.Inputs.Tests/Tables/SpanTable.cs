using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Tables;
using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Inputs.Tests.Tables;

/// <summary>A table whose known columns are a span and a rise.</summary>
internal static class SpanTable
{
    public static InputFile Csv(string text) => new("a.csv", Encoding.UTF8.GetBytes(text));

    public static double[] Spans(InputFile file) => Spans(Open(file));

    public static List<string> Notices(InputFile file)
    {
        var table = Open(file);
        Spans(table);
        return [.. table.Notices];
    }

    public static void AssertRefused(InputFile file, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Spans(file)).Problems);
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
        Assert.Equal(line, problem.Line);
    }

    public static Table Open(InputFile file) =>
        Table.Read(file, heading => IsSpan(heading) || heading.Names("rise", Unit.Millimeter));

    private static bool IsSpan(Heading heading) => heading.Names("span", Unit.Millimeter);

    private static double[] Spans(Table table)
    {
        var heading = table.Headings.FirstOrDefault(IsSpan)
            ?? throw new BadInputException("The table has no column for the span.");
        return [.. table.Rows.Select(table.Numbers(heading, "span", Unit.Millimeter).Read)];
    }
}
