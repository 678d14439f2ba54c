using System.Text.RegularExpressions;

namespace ImpactGrid.EndToEnd.Tests.Manual;

/// <summary>Follows the tutorial from an empty folder, block by block.</summary>
public sealed partial class TutorialTests
{
    public const string Page = "tutorial.md";

    [Fact]
    public void The_tutorial_leads_to_the_arch_and_the_risk_that_it_names()
    {
        using var site = new Site();
        var printed = "";
        foreach (Match block in Block().Matches(File.ReadAllText(Repository.PathOf("docs", Page))))
        {
            var text = block.Groups["text"].Value;
            switch (block.Groups["kind"].Value.Split(' '))
            {
                case ["yaml", var file]:
                    File.AppendAllText(site.Scratch.PathOf(file), text);
                    break;
                case ["sh"]:
                    printed = site.RunScript(text).Succeeded().Output;
                    break;
                default:
                    Assert.Contains(text.Trim(), printed);
                    break;
            }
        }

        var failure = site.Run("analyze", "risk", "--json").Json.GetProperty("failure");
        Assert.InRange(failure.GetProperty("probability").GetDouble(), 0.7e-4, 1.4e-4);
        Assert.Contains("Holds", File.ReadAllText(site.Scratch.PathOf("sheet.html")));
        Assert.True(File.Exists(site.Scratch.PathOf("reports/index.html")));
    }

    [GeneratedRegex("^```(?<kind>[^\n]+)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();
}
