using System.Text.RegularExpressions;

namespace ImpactGrid.Inputs.Tables.Workbooks;

/// <summary>The codes for eras and weekdays in Japanese date formats, which ExcelNumberFormat does not know.</summary>
internal static partial class JapaneseDates
{
    private static readonly (DateTime Start, string Letter, string Name)[] Eras =
    [
        (new DateTime(1868, 1, 1), "M", "明治"),
        (new DateTime(1912, 7, 30), "T", "大正"),
        (new DateTime(1926, 12, 25), "S", "昭和"),
        (new DateTime(1989, 1, 8), "H", "平成"),
        (new DateTime(2019, 5, 1), "R", "令和"),
    ];

    /// <summary>The format with each such code replaced by its text for this date.</summary>
    public static string WriteOut(string format, DateTime date) =>
        Token()
            .Replace(format, token => token.Groups["code"].Success ? $"\"{TextOf(token.Value, date)}\"" : token.Value);

    private static string TextOf(string code, DateTime date)
    {
        var era = Eras.LastOrDefault(era => era.Start <= date, Eras[0]);
        var year = date.Year - era.Start.Year + 1;
        var weekday = "日月火水木金土"[(int)date.DayOfWeek];
        return code switch
        {
            "g" => era.Letter,
            "gg" => era.Name[..1],
            "ggg" => era.Name,
            "e" => $"{year}",
            "ee" => $"{year:00}",
            "aaa" => $"{weekday}",
            _ => $"{weekday}曜日",
        };
    }

    /// <summary>Quoted text, brackets and exponents are matched only to be left alone.</summary>
    [GeneratedRegex(
        """
            "[^"]*"|\\.|\[[^\]]*\]|(?i:general)|e[+-]|(?<code>g{1,3}|e{1,2}|a{3,4})
            """
    )]
    private static partial Regex Token();
}
