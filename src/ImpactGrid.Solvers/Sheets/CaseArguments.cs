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
        var (values, files) = (new Case(declaration.Fields.Count), new Dictionary<string, object>());
        var (problems, named, allKnown) = (new ProblemList(null), new List<Field>(), true);
        foreach (var argument in arguments)
        {
            var (input, text) = problems.Read(null, null, () => Split(declaration, argument));
            allKnown &= input is not null;
            if (input is not null && named.Contains(input))
            {
                problems.Add(
                    "The input is given twice. Keep one; to try several values, write a study.",
                    key: input.Name
                );
            }
            else if (input is not null)
            {
                named.Add(input);
                if (
                    problems.Try(null, input.Name, () => new InputSlot(declaration, input).Set(text, values))
                    && input.ReadFile is { } read
                )
                {
                    problems.Try(null, input.Name, () =>
                        files[values.Text(input)!] = read(InputFile.Read(values.Text(input)!))
                    );
                }
            }
        }

        // A misspelled input would be reported a second time, as missing.
        var given = new GivenInputs(declaration, named);
        foreach (var problem in given.Conflicts().Concat(allKnown ? given.Gaps() : []))
        {
            problems.Add(problem.Message, key: problem.Key);
        }

        problems.ThrowIfAny();
        return new CaseArguments(values, files);
    }

    private static (Field? Input, string Text) Split(Declaration declaration, string argument)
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

        var input = declaration.Inputs.FirstOrDefault(each => each.Name == name)
            ?? declaration.Inputs.FirstOrDefault(each => each.Name == Typography.Key(name));
        return input is not null
            ? (input, text)
            : throw new BadInputException(
                $"{Suggestion.Quote(name)} is not an input. "
                    + Suggestion.For(name, declaration.Inputs.Select(each => each.Name))
            );
    }
}
