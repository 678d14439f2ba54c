using System.CommandLine;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Studies;

namespace ImpactGrid.Cli;

/// <summary>What the commands that read a study have in common.</summary>
internal static class StudyOptions
{
    public static readonly Argument<string> File = new("STUDY") { Description = "A study file, in YAML or JSON" };

    public static readonly Option<string> MaxCases = new("--max-cases")
    {
        Description = "Refuse a study with more cases than this [default: 100 million]",
        HelpName = "N",
    };

    public static long MaxCaseCount(this ParseResult parsed)
    {
        var problems = new ProblemList(null);
        var limit = parsed.GetValue(MaxCases) is { } text
            ? problems.Read(null, MaxCases.Name, () => Quantity.ParseWhole(text, 1, long.MaxValue))
            : StudyReader.DefaultMaxCases;
        problems.ThrowIfAny();
        return limit;
    }

    /// <summary>Reads the study and prints its notices.</summary>
    public static Study ReadStudy(this ParseResult parsed)
    {
        var study = StudyReader.Read(parsed.GetRequiredValue(File), parsed.Catalog(), parsed.MaxCaseCount());
        study.PrintNotices();
        return study;
    }

    public static void PrintNotices(this Study study)
    {
        foreach (var notice in study.Notices)
        {
            Console.Error.WriteLine($"notice: {notice}");
        }
    }
}
