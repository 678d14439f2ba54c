using ImpactGrid.ExternalSolvers.Definitions;
using ImpactGrid.ExternalSolvers.Processes;
using ImpactGrid.ExternalSolvers.Results;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.ExternalSolvers;

/// <summary>
/// A user's program as a solver. What goes wrong with a case fails that case. What would go wrong with every case on
/// this machine is thrown as an <see cref="OperationFailedException"/>, so that the cases stay open for another worker
/// or a later try.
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
    public ExternalSolver(SolverDefinition definition, string caseRoot)
        : base(definition.Name, definition.Description)
    {
        (this.definition, this.caseRoot, Version) = (definition, Path.GetFullPath(caseRoot), definition.Version());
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

    /// <exception cref="BadInputException">This machine lacks a program that the solver needs.</exception>
    public void RequireInstalled() => definition.Command.Locate();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        try
        {
            List<(string Name, byte[] Content)> decks =
            [
                .. definition.Templates.Select(template => (template.Name, template.Fill(values))),
            ];
            for (var (retries, disturbances) = (0, 0); ;)
            {
                using var folder = new CaseFolder(caseRoot, context.RunLabel, values.Index);
                folder.Write(CaseInputs.FileName, CaseInputs.ToJson(Declaration, values));
                decks.ForEach(deck => folder.Write(deck.Name, deck.Content));

                var before = definition.Files.RequireUnchanged(Name);
                var run = ProgramRun.Of(
                    definition.Command.StartIn(folder.Location),
                    definition.Timeout,
                    context.Cancellation
                );
                folder.RequireRoom();

                // A file that was edited and put back may have been read in between.
                if (definition.Files.RequireUnchanged(Name) != before)
                {
                    _ =
                        ++disturbances <= MostDisturbances
                            ? 0
                            : throw new OperationFailedException(
                                $"the files of {Name} are written to while it runs. Its program must write only in the case's folder."
                            );
                }
                else if (
                    Collect(run, folder, values) is var failure
                    && (failure is null || retries++ == definition.Retries)
                )
                {
                    return Conclude(run, folder, failure, context.KeepFolder, working);
                }
            }
        }
        catch (CaseFailedException unfillable)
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
                $"{Name} cannot work in {caseRoot}. {fault.Message} Make room there, or set {CaseFolder.RootVariable} to another folder.",
                fault
            );
        }
    }

    /// <returns>Null once the outputs are in the case; otherwise why not.</returns>
    private string? Collect(ProgramRun run, CaseFolder folder, Case values)
    {
        try
        {
            if (run.Failure is null)
            {
                new OutputReader(folder.Location, run.Output).Read(definition.Outputs, values);
            }

            return run.Failure;
        }
        catch (CaseFailedException failed)
        {
            return failed.Message;
        }
    }

    private string? Conclude(ProgramRun run, CaseFolder folder, string? failure, bool keep, Working? working)
    {
        if (keep)
        {
            folder.Keep();
        }

        if (failure is not null)
        {
            failure = $"{failure}\n{run.LastWords}".TrimEnd();
            folder.KeepFailed(failure, definition.KeepFailed);
        }

        if (folder.IsKept)
        {
            run.SaveOutput(folder.Location);
            working?.Notes.Add($"The case's folder is kept: {folder.Location}");
        }

        return failure is null ? null
            : folder.IsKept ? $"{failure}\nfolder: {folder.Location} on {Environment.MachineName}"
            : $"{failure}\nfolder: not kept, since keep_failed is {definition.KeepFailed}";
    }
}
