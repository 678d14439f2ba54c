namespace ImpactGrid.Inputs.Errors;

/// <summary>Gathers what is wrong with a file, so that the user sees it all at once.</summary>
public sealed class ProblemList(string? file)
{
    private readonly List<Problem> problems = [];

    private ProblemList(string file, List<Problem> problems)
        : this(file) => this.problems = problems;

    public string? File { get; } = file;

    public int Count => problems.Count;

    /// <summary>For a file that this one names. Its problems are gathered here, under its own name.</summary>
    public ProblemList Within(string named) => new(named, problems);

    public void Add(string message, int? line = null, string? key = null) =>
        problems.Add(new Problem(message, File, line, key));

    /// <summary>Those that name no file get this place.</summary>
    public void Add(IEnumerable<Problem> found, int? line, string? key) =>
        problems.AddRange(
            found.Select(problem =>
                problem.File is null
                    ? new Problem(problem.Message, File, problem.Line ?? line, problem.Key ?? key)
                    : problem
            )
        );

    /// <summary>Runs a step, and notes its problems instead of throwing.</summary>
    public bool Try(int? line, string? key, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (BadInputException bad)
        {
            Add(bad.Problems, line, key);
            return false;
        }
    }

    /// <summary>The step's result, or the default where it found a problem.</summary>
    public T? Read<T>(int? line, string? key, Func<T> step)
    {
        T? result = default;
        Try(line, key, () => result = step());
        return result;
    }

    public void ThrowIfAny()
    {
        if (problems.Count > 0)
        {
            throw ToException();
        }
    }

    /// <summary>This file's problems come first, in the order of their lines.</summary>
    public BadInputException ToException() =>
        new([
            .. problems
                .Distinct()
                .OrderBy(problem => problem.File == File ? "" : problem.File, StringComparer.Ordinal)
                .ThenBy(problem => problem.Line),
        ]);
}
