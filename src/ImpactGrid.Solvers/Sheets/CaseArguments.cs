using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Solvers.Sheets;

/// <summary>One case as a command line gives it: <c>span="3 m"</c> and so on.</summary>
/// <param name="Files">What the solver made of each file that the case names.</param>
public sealed record CaseArguments(Case Values, IReadOnlyDictionary<string, object> Files)
{
    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public static CaseArguments Read(Solver solver, IEnumerable<string> arguments)
    {
        var declaration = solver.Declaration;
        var empty = new CaseArguments(new Case(declaration.Fields.Count), new Dictionary<string, object>());
        return empty.With(arguments, declaration, [.. declaration.Inputs], named =>
            new GivenInputs(declaration, named).Gaps()
        );
    }

    /// <summary>A copy of this case with the arguments set in it.</summary>
    /// <param name="inputs">Those that an argument may name.</param>
    /// <param name="findGaps">Takes the inputs that were named, and says what the case still lacks.</param>
    /// <exception cref="BadInputException">With everything that is wrong.</exception>
    public CaseArguments With(
        IEnumerable<string> arguments,
        Declaration declaration,
        IReadOnlyList<Field> inputs,
        Func<IReadOnlyCollection<Field>, IEnumerable<Problem>> findGaps
    )
    {
        var values = new Case(Values.Numbers.Length);
        values.Reset(Values);
        var files = new Dictionary<string, object>(Files);
        var problems = new ProblemList(null);
        List<Field> named = [];
        var allKnown = true;
        foreach (var argument in arguments)
        {
            var (input, text) = problems.Read(null, null, () => Split(inputs, argument));
            if (input is null)
            {
                allKnown = false;
            }
            else if (named.Contains(input))
            {
                problems.Add(
                    "The input is given twice. Keep one; to try several values, write a study.",
                    key: input.Name
                );
            }
            else
            {
                named.Add(input);
                problems.Try(null, input.Name, () => Set(input, text));
            }
        }

        // A misspelled input would be reported a second time, as missing.
        foreach (var problem in new GivenInputs(declaration, named).Conflicts().Concat(allKnown ? findGaps(named) : []))
        {
            problems.Add(problem.Message, key: problem.Key);
        }

        problems.ThrowIfAny();
        return new CaseArguments(values, files);

        void Set(Field input, string text)
        {
            new InputSlot(declaration, input).Set(text, values);
            if (input.ReadFile is { } read && values.Text(input) is { } name && !files.ContainsKey(name))
            {
                files[name] = read(InputFile.Read(name));
            }
        }
    }

    private static (Field? Input, string Text) Split(IReadOnlyList<Field> inputs, string argument)
    {
        if (argument.Split(['=', '＝'], 2) is not [{ Length: > 0 } name, var text] || name.StartsWith('-'))
        {
            throw new BadInputException(
                argument.StartsWith('-')
                    ? $"{Suggestion.Quote(argument)} is not an option. "
                        + "Write an input as name=value; for the options, see: impactgrid solve --help"
                    : $"{Suggestion.Quote(argument)} is not name=value. "
                        + "Put quotes around a value that has a space, as in span=\"3 m\"."
            );
        }

        var input = inputs.FirstOrDefault(each => each.Name == name)
            ?? inputs.FirstOrDefault(each => each.Name == Typography.Key(name));
        return input is not null
            ? (input, text)
            : throw new BadInputException(
                $"{Suggestion.Quote(name)} is not an input. " + Suggestion.For(name, inputs.Select(each => each.Name))
            );
    }
}
