using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Storage.Runs;

namespace ImpactGrid.Reporting.Pages;

/// <summary>Where a page is written.</summary>
public static class PageFile
{
    /// <summary>
    /// Any other ending is refused: <c>--out study.yaml</c> would destroy a study, and <c>--out report.pdf</c> would
    /// not open.
    /// </summary>
    /// <returns>Null for no path.</returns>
    public static OutputFile? Named(string? path)
    {
        if (path is null)
        {
            return null;
        }

        return Path.GetExtension(path).ToUpperInvariant() is ".HTML" or ".HTM"
            ? new OutputFile(path)
            : throw new BadInputException(
                $"'{path}' does not end in .html. Name a file such as report.html. "
                    + $"For a PDF, print that page from a browser."
            );
    }

    /// <summary>In the current folder, such as <c>boulder-sweep-run-3.html</c>.</summary>
    public static OutputFile For(StoredRun run, long? caseIndex)
    {
        var study = string.Concat(
                run.Study.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : '-')
            )
            .Trim('-');
        var sheet = caseIndex is null ? "" : $"-case-{caseIndex}";
        return new OutputFile($"{study[..Math.Min(60, study.Length)]}-run-{run.Number}{sheet}.html".TrimStart('-'));
    }
}
