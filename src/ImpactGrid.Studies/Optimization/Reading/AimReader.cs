using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;

namespace ImpactGrid.Studies.Optimization.Reading;

/// <summary>Reads what a search is after: its objectives, its constraints and the warnings to avoid.</summary>
internal static class AimReader
{
    public static List<Objective> Objectives(DesignRequest request)
    {
        var (options, named, before) = (request.Options, new HashSet<string>(), request.Problems.Count);
        List<Objective> Read(string key) => options.List(key, node =>
            {
                var objective = ObjectiveOf(request, node, maximize: key == "maximize");
                return named.Add(objective.Column)
                    ? objective
                    : throw new BadInputException($"{node.AsText()} is an objective already. Name it once.");
            });

        List<Objective> objectives = [.. Read("minimize"), .. Read("maximize")];
        if (objectives.Count == 0 && request.Problems.Count == before && options.UnknownKeys.Count == 0)
        {
            options.Refuse(
                "minimize",
                "There is no objective. Name an output under minimize or maximize, as in minimize: [mass]."
            );
        }

        return objectives;
    }

    /// <param name="avoidsWarnings">The avoided warnings take the place of one constraint.</param>
    public static List<Condition> Constraints(DesignRequest request, bool avoidsWarnings)
    {
        var constraints = request.Options.List("subject_to", node => request.ConditionOf(node, aggregates: true));
        var most = Score.MostConstraints - (avoidsWarnings ? 1 : 0);
        if (constraints.Count > most)
        {
            request.Options.Refuse("subject_to", $"There are {constraints.Count} conditions. Give at most {most}.");
        }

        return constraints;
    }

    public static List<string> AvoidedWarnings(DesignRequest request)
    {
        string[] known = [.. request.Solver.Declaration.Warnings.Select(warning => warning.Name)];
        string[] Named(YamlNode node)
        {
            var text = node.AsText().Trim();
            return Typography.IndexOfWord([.. known, "all"], text) switch
            {
                < 0 when known.Length == 0 => throw new BadInputException(
                    $"{request.Solver.Name} raises no warnings, so there is no {Suggestion.Quote(text)} to avoid."
                ),
                < 0 => throw new BadInputException(
                    $"{request.Solver.Name} has no warning {Suggestion.Quote(text)}. "
                        + $"{Suggestion.For(text, [.. known, "all"])}"
                ),
                var index => index == known.Length ? known : [known[index]],
            };
        }

        return [.. request.Options.List("avoid", Named).SelectMany(names => names).Distinct()];
    }

    /// <summary>Null where no constraint can be tested before solving.</summary>
    public static InputConditions? InputConditions(DesignRequest request, List<Condition> constraints)
    {
        CaseTest?[] tests =
        [
            .. constraints.Select(constraint =>
                constraint.InputsOnly && ScatterReader.Unbound(constraint.Bind).Aggregates.Count == 0
                    ? request.TestOf(constraint)
                    : null
            ),
        ];
        return Array.Exists(tests, test => test is not null)
            ? new InputConditions(request.Solver, request.Template, tests)
            : null;
    }

    private static Objective ObjectiveOf(DesignRequest request, YamlNode node, bool maximize)
    {
        var text = node.AsText().Trim();
        if (text.IndexOfAny(['(', '+', '*', '/', '^', '-', '=']) >= 0 && !IsField(request, text))
        {
            var formula = request.FormulaOf(node, aggregates: true);
            return new Objective(formula.Text, maximize) { Formula = formula };
        }

        var field = request.FieldOf(node);
        if (field.Kind is not (FieldKind.Number or FieldKind.Integer))
        {
            throw new BadInputException($"{field.Name} is not a number. Choose one that is, such as an output.");
        }

        if (!field.IsOutput && request.Template.Has(field))
        {
            throw new BadInputException($"{field.Name} has one fixed value. Choose an output, or vary it.");
        }

        return new Objective(field.Column, maximize)
        {
            Formula = request.FormulaOf(new YamlScalar(node.Line, field.Column)),
        };
    }

    private static bool IsField(DesignRequest request, string text) =>
        request.Solver.Declaration.Fields.Any(field => Typography.IndexOfWord([field.Name, field.Column], text) >= 0);
}
