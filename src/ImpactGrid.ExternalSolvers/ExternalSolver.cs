using System.Diagnostics;
using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.ExternalSolvers;

/// <summary>
/// A user's program as a solver. What goes wrong with a case leaves that case unsolved. What would go wrong with every
/// case on this machine is thrown as an <see cref="OperationFailedException"/>, so that the cases stay open for another
/// worker or a later try.
/// </summary>
public sealed class ExternalSolver : Solver
{
    /// <summary>
    /// Saving a model's file unchanged costs the cases in hand another try, but a program that does so itself must not
    /// loop.
    /// </summary>
    private const int MostDisturbances = 2;

    private readonly SolverDefinition definition;
    private readonly string caseRoot;

    /// <param name="caseRoot">Where the cases' folders go.</param>
    internal ExternalSolver(SolverDefinition definition, string caseRoot)
        : base(definition.Name, definition.Description)
    {
        this.definition = definition;
        this.caseRoot = Path.GetFullPath(caseRoot);
        Version = definition.Version();
        foreach (var input in definition.Inputs)
        {
            Declaration.Input(input);
        }

        foreach (var output in definition.Outputs)
        {
            Declaration.Output(output.Field);
        }
    }

    public override string Version { get; }

    /// <summary>Long enough that the first chunks are single cases.</summary>
    public override double SecondsPerCase => 10;

    public override int Cores => definition.Command.Cores;

    public override int? MaxConcurrent => definition.MaxConcurrent;

    /// <exception cref="BadInputException">This machine lacks a program that the solver needs.</exception>
    public void RequireInstalled() => definition.Command.Locate();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        try
        {
            return SolveWithRetries(values, context, working);
        }
        catch (UnsolvedCaseException unfillable)
        {
            return unfillable.Message;
        }
        catch (BadInputException missing)
        {
            throw new OperationFailedException(missing.Message, missing);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new OperationFailedException(
                $"{Name} cannot work in {caseRoot}. "
                    + $"{fault.Message} Make room there, or set {SolversFile.CaseRootVariable} to another folder.",
                fault
            );
        }
    }

    private string? SolveWithRetries(Case values, SolveContext context, Working? working)
    {
        var decks = definition.Templates.Select(template => (template.Name, Content: template.Fill(values))).ToList();
        var started = Stopwatch.GetTimestamp();
        var disturbances = 0;
        for (var attempt = 1; ; attempt++)
        {
            using var folder = new CaseFolder(caseRoot, context.RunLabel, values.Index);
            folder.Write(CaseInputs.FileName, CaseInputs.ToJson(Declaration, values));
            foreach (var (name, content) in decks)
            {
                folder.Write(name, content);
            }

            var run = RunUndisturbed(folder, context.Cancellation);
            if (run is null)
            {
                disturbances++;
                RequireFewDisturbances(disturbances);
                continue;
            }

            var reason = run.Fault ?? ReadOutputs(run, folder, values);
            var retriesUsed = attempt - 1 - disturbances;
            if (reason is null || retriesUsed == definition.Retries)
            {
                var files = FilesToStore(run, folder, context, isSolved: reason is null);
                context.Record?.Invoke(new CaseRecord(values.Index, attempt, Stopwatch.GetElapsedTime(started), files));
                if (context.KeepFolder || files.Exists(file => file.Content is null))
                {
                    folder.Keep();
                }

                return Conclude(run, folder, reason, working);
            }

            context.Cancellation.WaitHandle.WaitOne(definition.RetryDelay);
        }
    }

    /// <returns>Null where a model's file was edited and put back, since it may have been read in between.</returns>
    private ProgramRun? RunUndisturbed(CaseFolder folder, CancellationToken cancellation)
    {
        var writesBefore = definition.Files.RequireUnchanged(Name);
        var run = ProgramRun.Of(definition.Command.StartIn(folder.Location), definition.Timeout, cancellation);
        folder.RequireRoom();
        return definition.Files.RequireUnchanged(Name) == writesBefore ? run : null;
    }

    private void RequireFewDisturbances(int disturbances)
    {
        if (disturbances > MostDisturbances)
        {
            throw new OperationFailedException(
                $"the files of {Name} are written to while it runs. Its program must write only in the case's folder."
            );
        }
    }

    /// <returns>Null once the outputs are in the case; otherwise why not.</returns>
    private string? ReadOutputs(ProgramRun run, CaseFolder folder, Case values)
    {
        try
        {
            new OutputReader(folder.Location, run.Output).Read(definition.Outputs, values);
            return null;
        }
        catch (UnsolvedCaseException unsolved)
        {
            return unsolved.Message;
        }
    }

    private List<KeptFile> FilesToStore(ProgramRun run, CaseFolder folder, SolveContext context, bool isSolved)
    {
        if (context.Record is null || (isSolved && definition.Keep.Count == 0))
        {
            return [];
        }

        if (isSolved)
        {
            // What the program printed is a file only for those who ask for it by name.
            if (definition.Keep.Intersect(ProgramRun.OutputFiles).Any())
            {
                run.SaveOutput(folder.Location);
            }

            return KeptFiles.Collect(folder.Location, definition.Keep);
        }

        run.SaveOutput(folder.Location);
        return KeptFiles.Collect(folder.Location, [.. definition.Keep, .. ProgramRun.OutputFiles]);
    }

    /// <returns>The case's message: null, or the reason with the program's last lines and its folder.</returns>
    private string? Conclude(ProgramRun run, CaseFolder folder, string? reason, Working? working)
    {
        var message = reason is null ? null : $"{reason}\n{run.LastLines}".TrimEnd();
        if (message is not null)
        {
            folder.KeepUnsolved(message, definition.KeepFailed);
        }

        if (folder.IsKept)
        {
            run.SaveOutput(folder.Location);
            working?.Notes.Add($"The case's folder is kept: {folder.Location}");
        }

        if (message is null)
        {
            return null;
        }

        return folder.IsKept
            ? $"{message}\nfolder: {folder.Location} on {Environment.MachineName}"
            : $"{message}\nfolder: not kept, since keep_failed is {definition.KeepFailed}";
    }
}
