using ImpactGrid.Reporting.Text;

namespace ImpactGrid.Reporting.Tests.Text;

public sealed class TextTableTests
{
    [Fact]
    public void Wide_characters_take_two_cells_and_numbers_go_right() =>
        Assert.Equal(
            """
            site        load  note
            --------  ------  ----
            砂防ダム     1.5  a
            𠮷野      -1,200
            ｱｲ                b

            """.ReplaceLineEndings(),
            TextTable.Of(
                ["site", "load", "note"],
                [
                    ["砂防ダム", "1.5", "a"],
                    ["𠮷野", "-1,200", null],
                    ["ｱｲ", null, "b"],
                ]
            )
        );

    [Fact]
    public void Control_characters_show_as_escapes() =>
        Assert.EndsWith(
            @"\u001b[2Ja\n\u009b\u202e",
            TextTable
                .Of(
                    ["note"],
                    [
                        ["\e[2Ja\n\u009b\u202e"],
                    ]
                )
                .TrimEnd()
        );

    [Fact]
    public void A_long_table_streams_and_cuts_nothing()
    {
        using var output = new StringWriter();
        var printedBeforeTheEnd = 0;
        IEnumerable<string[]> Rows()
        {
            foreach (var row in Enumerable.Repeat<string[]>(["a"], 2500))
            {
                yield return row;
            }

            printedBeforeTheEnd = output.GetStringBuilder().Length;
            yield return [new string('b', 200)];
        }

        TextTable.Write(output, ["note"], Rows());

        Assert.True(printedBeforeTheEnd > 0);
        Assert.Equal(2503, output.ToString().Count('\n'));
        Assert.Contains(new string('b', 200), output.ToString());
    }
}
