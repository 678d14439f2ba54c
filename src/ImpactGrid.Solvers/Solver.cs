using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers;

/// <summary>
/// Turns a case's inputs into its outputs. One object serves all threads, and no result depends on an earlier case.
/// </summary>
public abstract class Solver(string name, string summary)
{
    private InputCompletion? completion;
    private Field[]? results;

    public string Name { get; } = name;

    /// <summary>One sentence on what it answers.</summary>
    public string Summary { get; } = summary;

    /// <summary>Raised whenever a result changes, so that rows of two versions never share a run.</summary>
    public abstract string Version { get; }

    /// <summary>
    /// The solver as earlier releases had it, with their columns and results. A run that such a release began is
    /// finished by its own version.
    /// </summary>
    public virtual IEnumerable<Solver> EarlierVersions => [];

    /// <summary>What a worker must have to be given this solver's cases.</summary>
    public string Identity => $"{Name} {Version}";

    /// <summary>A rough time for one case. It sizes the first chunks; measured times size the rest.</summary>
    public abstract double SecondsPerCase { get; }

    /// <summary>How many of a worker's threads one case takes.</summary>
    public virtual int Cores => 1;

    /// <summary>How many cases may run at once over all of a coordinator's runs; null for no limit.</summary>
    public virtual int? MaxConcurrent => null;

    public Declaration Declaration { get; } = new();

    public InputCompletion Completion => completion ??= new InputCompletion(Declaration);

    /// <summary>Files that the study from <c>new</c> needs beside it, as text by name.</summary>
    public virtual IReadOnlyDictionary<string, string> ExampleFiles => new Dictionary<string, string>();

    /// <summary>The key of a study under which this solver reads a section of its own; null if it has none.</summary>
    public virtual string? SectionKey => null;

    /// <summary>Study text with that section and the variables that it names, which <c>new</c> writes.</summary>
    public virtual string ExampleSection => "";

    /// <summary>
    /// A new solver of the same name and version, whose fields follow from the section. Problems go to the section's
    /// list, or are thrown as <see cref="BadInputException"/>.
    /// </summary>
    public virtual Solver WithSection(SolverSection section) => this;

    /// <summary>Fills in the inputs that follow from the given ones, without solving.</summary>
    public virtual void Complete(Case values) => Completion.Complete(values);

    /// <summary>Solves one case. It ends with finite outputs or with a <see cref="Case.UnsolvedReason"/>.</summary>
    /// <exception cref="OperationFailedException">
    /// The fault is this machine's and not the case's, as with a program that is not installed.
    /// </exception>
    /// <param name="working">Receives the intermediate values and curves, for a calculation sheet.</param>
    public virtual void Run(Case values, SolveContext context, Working? working = null)
    {
        var outputs = results ??= [.. Declaration.Outputs.Where(output => !output.IsInput)];
        try
        {
            Completion.Complete(values);
            values.UnsolvedReason = Completion.FindImpossible(values)
                ?? Solve(values, context, working)
                ?? FindImpossibleOutput(values, outputs);
        }
        catch (Exception fault)
            when (fault is not (OperationCanceledException or OutOfMemoryException or OperationFailedException))
        {
            values.UnsolvedReason = $"the solver stopped on an error\n{fault.Message}";
        }

        if (values.UnsolvedReason is not null)
        {
            values.Warnings = 0;
            foreach (var output in outputs)
            {
                values.Clear(output);
            }
        }
    }

    /// <summary>This solver or one of its <see cref="EarlierVersions"/>; null if none has that version.</summary>
    public Solver? AtVersion(string version) =>
        version == Version ? this : EarlierVersions.FirstOrDefault(earlier => earlier.Version == version);

    /// <summary>The published values and closed forms that <c>verify</c> sets beside ours.</summary>
    public virtual IEnumerable<PaperCheck> Verify() => [];

    /// <summary>Sets the outputs and warnings of a case whose inputs are complete and within bounds.</summary>
    /// <returns>Null, or the reason why the case cannot be solved.</returns>
    protected abstract string? Solve(Case values, SolveContext context, Working? working);

    /// <summary>The last guard against inputs so extreme that the arithmetic breaks down.</summary>
    private static string? FindImpossibleOutput(Case values, Field[] outputs)
    {
        foreach (var output in outputs)
        {
            if (output.HoldsText || output.Bounds.Contains(values[output]) || (output.Optional && !values.Has(output)))
            {
                continue;
            }

            return double.IsFinite(values[output])
                ? $"{output.Name} must be {output.Bounds}, and these inputs are too extreme for it"
                : $"{output.Name} is not a finite number for these inputs";
        }

        return null;
    }
}
