using System.Text.RegularExpressions;

namespace ImpactGrid.EndToEnd.Tests.Manual;

/// <summary>Does what the manual tells a reader to do, in a folder that holds a copy of the example studies.</summary>
public sealed partial class ManualTests : IDisposable
{
    private readonly Site site = new();

    public ManualTests()
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("studies"), "*", SearchOption.AllDirectories))
        {
            var copy = site.Scratch.PathOf(Path.GetRelativePath(Repository.Root, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public static TheoryData<string> PagesWithCommands =>
        [.. Pages.Where(page => Path.GetFileName(page) != TutorialTests.Page && Commands(page).Length > 0)];

    public static TheoryData<string> Studies =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("studies"), "*.yaml")
                .Select(path => Path.GetFileName(path))
                .Where(name => name != "solvers.yaml"),
        ];

    private static IEnumerable<string> Pages =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Repository.Root, path))
            .Append("README.md");

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void The_commands_on_a_page_work_in_order(string page)
    {
        // Building, testing and installing are what .ci/run itself does.
        var lines = Commands(page)
            .Replace("dotnet run --project src/ImpactGrid.Cli -c Release --", "impactgrid")
            .Split('\n')
            .Where(line => !line.StartsWith("dotnet ", StringComparison.Ordinal));
        var script = string.Join('\n', lines);
        SkipWithoutPrograms(script);
        var outcome = site.RunScript(script);

        Assert.True(outcome.ExitCode == 0, outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void An_example_study_says_what_it_asks_and_runs_to_a_report(string name)
    {
        var text = File.ReadAllText(Repository.PathOf("studies", name));
        SkipWithoutPrograms(text);

        var summary = site.Run(
            "run",
            $"studies/{name}",
            "--solvers",
            "studies/solvers.yaml",
            "--report",
            "r.html",
            "--json"
        ).Json;

        Assert.StartsWith("# ", text);
        Assert.Equal(
            ("complete", 0),
            (summary.GetProperty("state").GetString(), summary.GetProperty("failed").GetInt32())
        );
        Assert.Contains("</html>", File.ReadAllText(site.Scratch.PathOf("r.html")));
    }

    [Fact]
    public void Every_link_leads_somewhere_and_every_page_is_linked()
    {
        var reached = new HashSet<string> { "README.md" };
        foreach (var page in Pages)
        {
            foreach (Match link in Link().Matches(File.ReadAllText(Repository.PathOf(page))))
            {
                var file = link.Groups[1].Value;
                var target = Path.GetFullPath(
                    file.Length == 0 ? Repository.PathOf(page) : Repository.PathOf(Path.GetDirectoryName(page)!, file)
                );
                Assert.True(Path.Exists(target), $"{page} links to {link.Value}");
                Assert.True(
                    !link.Groups[2].Success || Anchors(target).Contains(link.Groups[2].Value),
                    $"{page} links to {link.Value}"
                );
                reached.Add(Path.GetRelativePath(Repository.Root, target));
            }
        }

        Assert.Empty(Pages.Except(reached));
    }

    private static IEnumerable<string> Anchors(string path) =>
        File.ReadLines(path)
            .Where(line => line.StartsWith('#'))
            .Select(line =>
                string.Concat(
                    line.TrimStart('#', ' ')
                        .ToLowerInvariant()
                        .Replace(' ', '-')
                        .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_')
                )
            );

    private static string Commands(string page) =>
        string.Concat(
            ShellBlock().Matches(File.ReadAllText(Repository.PathOf(page))).Select(block => block.Groups[1].Value)
        );

    private static void SkipWithoutPrograms(string text)
    {
        var calculix = text.Contains("calculix", StringComparison.Ordinal);
        Assert.SkipWhen(calculix && !Programs.IsInstalled("ccx"), "This example needs CalculiX (ccx) on the PATH.");
        Assert.SkipWhen(
            (calculix || text.Contains("cantilever")) && !Programs.IsInstalled("python3"),
            "This example needs python3 on the PATH."
        );
    }

    [GeneratedRegex("^```sh\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex(@"\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)")]
    private static partial Regex Link();
}
