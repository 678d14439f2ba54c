using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Testing;

/// <summary>
/// A database in a temporary folder. Run 1, of the study <c>small-sweep</c>, has x1 = -2 to 2 and y = sin x1.
/// </summary>
internal sealed class SampleStore : IDisposable
{
    public SampleStore()
    {
        Store = ResultStore.OpenOrCreate(Path);
        Store.Solve(Sweep("small-sweep", "[-2, -1, 0, 1, 2]"));
    }

    public Scratch Scratch { get; } = new();

    public ResultStore Store { get; }

    public string Path => Scratch.PathOf("impactgrid.db");

    public static string Sweep(string name, string x1) =>
        $"name: {name}\nsolver: ishigami\nparameters:\n  x1: {x1}\n  x2: 0\n  x3: 0\n";

    /// <summary>A run with 4 of its 10 cases stored.</summary>
    public StoredRun AddUnfinished() =>
        Store.Solve(StoredStudy.Read(Sweep("halted", "{from: 1, to: 10, step: 1}")), stopAfter: 4);

    /// <summary>A run with a case for each of these values of one label.</summary>
    public StoredRun AddLabeled(string heading, params string[] labels)
    {
        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        var table =
            $"x1,{Quoted(heading)}\n{string.Concat(labels.Select((label, row) => $"{-row - 1},{Quoted(label)}\n"))}";
        var study =
            "name: labeled\nsolver: ishigami\nparameters: {x2: 0, x3: 0}\ndesign: {method: table, cases: cases.csv}";
        var source = new StudySource(
            "study.yaml",
            study,
            [new InputFile("cases.csv", System.Text.Encoding.UTF8.GetBytes(table))]
        );
        return Store.Solve(StudyReader.Read(source, SolverCatalog.BuiltIn, pickedSeed: null));
    }

    public void Dispose()
    {
        Store.Dispose();
        Scratch.Dispose();
    }
}
