using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Descriptions;
using ImpactGrid.Solvers.InputValues;

namespace ImpactGrid.Studies.Authoring;

/// <summary>A study that runs as it is and shows every input of its solver.</summary>
public static class StarterStudy
{
    private const int CommentColumn = 44;

    private const string FormulaGuide = """
        # Formulas, with their units checked:
        #   variables: {ratio: [20, 30]}    names of your own; a parameter can then be a formula, as in b: =a / ratio
        #   outputs: {NAME: {formula: a * b, unit: m2}}
        #   where: a > 2 * b                a grid or a table skips the other cases

        """;

    private const string ReliabilityGuide = """
        # For the probability of failure, use the design method reliability, with uncertain inputs:
        #   a: {distribution: lognormal, mean: 1 m, cov: 0.1}
        #   b: {distribution: data, file: survey.csv, column: size}
        #   c: {values: [1 m, 2 m], weights: [1, 3]}
        #   correlations: [{between: [a, b], rank: 0.6}]

        """;

    public static string For(Solver solver)
    {
        var declaration = solver.Declaration;
        var examples = ExamplesOf(declaration);
        var text = new StringBuilder(
            $"""
            # {solver.Summary}
            # An input is one value, a list like [a, b], or a range like {"{from: a, to: b, step: c}"}.
            name: {solver.Name}-study
            solver: {solver.Name}

            """
        );
        text.Append(solver.ExampleSection);
        if (declaration.Inputs.Any())
        {
            AppendParameters(text, declaration, examples);
        }

        text.Append(
            examples.Values.Any(IsContinuous)
                ? "design: {method: sobol-indices, samples: 1024, seed: 1}\n"
                : "design: {method: grid}\n"
        );
        if (declaration.Find("utilization") is not null)
        {
            text.Append("failure: utilization > 1\n");
        }

        return text.Append(FormulaGuide).Append(ReliabilityGuide).ToString();
    }

    /// <summary>Writes the files that the study names, where they are not there yet.</summary>
    /// <returns>The names of those written.</returns>
    public static List<string> WriteFiles(Solver solver, string folder)
    {
        var absent = solver.ExampleFiles.Where(file => !Path.Exists(Path.Combine(folder, file.Key))).ToList();
        foreach (var (name, content) in absent)
        {
            File.WriteAllText(Path.Combine(folder, name), content);
        }

        return [.. absent.Select(file => file.Key)];
    }

    /// <summary>The solver's own examples, and a placeholder for each input that a case would still lack.</summary>
    private static Dictionary<Field, string> ExamplesOf(Declaration declaration)
    {
        var examples = declaration
            .Inputs.Where(input => input.Example is not null)
            .ToDictionary(input => input, input => input.Example!);
        var gaps = GivenInputs.Check(declaration, [.. examples.Keys]);
        foreach (var missing in gaps.Select(problem => declaration.Find(problem.Key ?? "")).OfType<Field>())
        {
            examples.TryAdd(missing, Placeholder(missing));
        }

        return examples;
    }

    private static void AppendParameters(
        StringBuilder text,
        Declaration declaration,
        Dictionary<Field, string> examples
    )
    {
        text.Append("parameters:\n");
        foreach (var input in declaration.Inputs.Where(examples.ContainsKey))
        {
            text.Append(Line($"  {input.Name}: {examples[input]}", input));
        }

        var others = declaration.Inputs.Except(examples.Keys).ToList();
        if (others.Count > 0)
        {
            text.Append(
                "  # Other inputs, with their defaults. Those with none are optional, or can replace one above.\n"
            );
        }

        foreach (var input in others)
        {
            var value = FieldWords.DefaultOf(input) ?? $"... {input.Unit.Symbol}".TrimEnd();
            text.Append(Line($"  # {input.Name}: {value}", input));
        }
    }

    private static string Line(string entry, Field input)
    {
        var choices = input.Kind == FieldKind.Choice ? $" One of: {FieldWords.ValuesOf(input)}." : "";
        var comment = (FieldWords.Sentence(input.Description.ReplaceLineEndings(" ")) + choices).Trim();
        return comment.Length == 0 ? $"{entry}\n" : $"{entry,-CommentColumn} # {comment}\n";
    }

    private static string Placeholder(Field input) =>
        input.Kind switch
        {
            FieldKind.Choice => input.Choices[0],
            FieldKind.Number or FieldKind.Integer => Quantity.Format(
                Math.Clamp(1, input.Bounds.Min, input.Bounds.Max),
                input.Unit
            ),
            _ => "example",
        };

    private static bool IsContinuous(string example) =>
        YamlReader.Parse(example, new ProblemList(null)) is YamlMap map
        && !map.Entries.Any(entry => entry.Key is "step" or "count" or "values" or "catalog");
}
