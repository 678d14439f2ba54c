using System.Security.Cryptography;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Reporting.Markup;
using ImpactGrid.Solvers;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Reporting.Pages.Sections;

/// <summary>What it takes to get the same rows again.</summary>
internal static class RepeatSection
{
    private const int LongestStudy = 200_000;

    public static Html Of(StoredRun run, StudySource source)
    {
        var file = Path.GetFileName(source.FileName);
        string?[] steps =
        [
            $"Save the study below as {file}{(source.Files.Count > 0 ? ", with the files that it names" : "")}.",
            run.Seed is null ? null : $"Its design must say \"seed: {run.Seed}\".",
            IsBuiltIn(run)
                ? null
                : $"SOLVERS.yaml stands for the file that defines {run.Solver}. "
                    + $"Neither it nor its program is stored with the run.",
            run.StartingDesigns is null
                ? null
                : "This search began from the best designs of an earlier run, so one that begins afresh "
                    + "may end elsewhere.",
            source.Text.Length > LongestStudy
                ? "The study is too long to show whole. The database holds all of it."
                : null,
        ];
        var files = source.Files.Select(each =>
            new[] { each.Name, $"{each.Content.Length:N0}", Convert.ToHexStringLower(SHA256.HashData(each.Content)) }
        );
        return Blocks.Section(
            "repeat",
            "To repeat this run",
            Html.Of(
                $"<p>{string.Join(' ', steps.OfType<string>())}</p>\n<pre id=\"command\">{Command(run, file)}</pre>\n"
            ),
            Blocks.Facts(
                "record",
                [
                    ("ImpactGrid", run.ProductVersion),
                    ("Solver", $"{run.Solver}, version {run.SolverVersion}"),
                    ("Seed", run.Seed is { } seed ? $"{seed}" : null),
                    ("Begun", Wording.Time(run.CreatedAt)),
                    ("From the cache", run.Cached == 0 ? null : $"{run.Cached:N0} of the cases"),
                    ("Run ID", $"{run.Id}"),
                ]
            ),
            Blocks.Titled(file, Html.Of($"<pre id=\"study\">\n{Wording.Shortened(source.Text, LongestStudy)}</pre>\n")),
            Blocks.Titled("Files", HtmlTable.Of(["file", "bytes", "SHA-256"], files))
        );
    }

    private static bool IsBuiltIn(StoredRun run) => SolverCatalog.IsBuiltIn(run.Solver, run.SolverVersion);

    private static string Command(StoredRun run, string file)
    {
        var path = file.StartsWith('-') ? $"./{file}" : file;
        return $"impactgrid run {ShellWord.ForPosix(path)} --fresh"
            + (run.Planned > StudyReader.DefaultMaxCases ? $" --max-cases {run.Planned}" : "")
            + (IsBuiltIn(run) ? "" : " --solvers SOLVERS.yaml");
    }
}
