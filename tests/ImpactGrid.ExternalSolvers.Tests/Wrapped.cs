using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Sheets;

namespace ImpactGrid.ExternalSolvers.Tests;

/// <summary>A shell script as the solver <c>model</c>, in a folder of its own.</summary>
internal sealed class Wrapped : IDisposable
{
    public const string Plain = "inputs: {x: {unit: number, default: 1}}\noutputs: {y: number}";
    public const string Answer = "echo '{\"y\": 2}' > output.json";

    private readonly Lazy<ExternalSolver> solver;

    /// <param name="script">Its first argument is the folder of the solvers file.</param>
    /// <param name="keys">All but the command.</param>
    public Wrapped(string script, string keys = Plain)
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux(),
            "These models are shell scripts, and their processes are found in /proc."
        );
        Scratch.Write("model.sh", script + "\n");
        Scratch.Write(
            "solvers.yaml",
            $"model:\n  command: [sh, \"{{dir}}/model.sh\", \"{{dir}}\"]\n  "
                + $"{keys.Replace("\n", "\n  ", StringComparison.Ordinal)}\n"
        );
        solver = new(Load);
    }

    public Scratch Scratch { get; } = new();

    public ExternalSolver Solver => solver.Value;

    public string[] Folders =>
        Directory.Exists(Scratch.PathOf("cases")) ? Directory.GetDirectories(Scratch.PathOf("cases")) : [];

    public ExternalSolver Load() =>
        (ExternalSolver)
            SolversFile
                .AddTo(SolverCatalog.BuiltIn, Scratch.PathOf("solvers.yaml"), Scratch.PathOf("cases"))
                .Require("model");

    public Case Solve(params string[] inputs) => SolveIn(SolveContext.Empty, inputs);

    public Case SolveIn(SolveContext context, params string[] inputs)
    {
        var values = CaseArguments.Read(Solver, inputs).Values;
        values.Index = 7;
        Solver.Run(values, context);
        return values;
    }

    /// <summary>The output <c>y</c> of a case that must succeed.</summary>
    public double Y(params string[] inputs)
    {
        var values = Solve(inputs);
        Assert.Null(values.UnsolvedReason);
        return values[Solver.Declaration.Find("y")!];
    }

    /// <summary>The line by which the case's failure is grouped.</summary>
    public string? Reason(params string[] inputs) => Solve(inputs).UnsolvedReason?.Split('\n')[0];

    public string[] Lines(string name) =>
        File.Exists(Scratch.PathOf(name)) ? File.ReadAllLines(Scratch.PathOf(name)) : [];

    public void Dispose() => Scratch.Dispose();
}
