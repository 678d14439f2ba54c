using System.CommandLine;
using ImpactGrid.ExternalSolvers;
using ImpactGrid.Solvers;

namespace ImpactGrid.Cli;

/// <summary>Options that every command takes, each with an environment variable behind it.</summary>
internal static class CommonOptions
{
    public static readonly Option<string> Database = new("--db")
    {
        Description = "The results database [default: IMPACTGRID_DB, else impactgrid.db]",
        HelpName = "FILE",
        Recursive = true,
    };

    public static readonly Option<string> Solvers = new("--solvers")
    {
        Description = "A file that defines your own solvers [default: IMPACTGRID_SOLVERS]",
        HelpName = "FILE",
        Recursive = true,
    };

    public static readonly Option<bool> Json = new("--json") { Description = "Print the result as JSON" };

    public static Argument<string> Run(string name = "RUN") =>
        new(name) { Description = "A run's number, or a study's name for its latest complete run" };

    public static string DatabasePath(this ParseResult parsed) =>
        parsed.Setting(Database, "IMPACTGRID_DB") ?? "impactgrid.db";

    public static string? SolversPath(this ParseResult parsed) => parsed.Setting(Solvers, "IMPACTGRID_SOLVERS");

    public static SolverCatalog Catalog(this ParseResult parsed) =>
        parsed.SolversPath() is { } path
            ? SolversFile.AddTo(
                SolverCatalog.BuiltIn,
                path,
                Variable(SolversFile.CaseRootVariable) ?? SolversFile.DefaultCaseRoot
            )
            : SolverCatalog.BuiltIn;

    /// <summary>The option, or else the variable, or else null.</summary>
    public static string? Setting(this ParseResult parsed, Option<string> option, string variable) =>
        parsed.GetValue(option) ?? Variable(variable);

    /// <summary>An environment variable; null where it is absent or empty.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
