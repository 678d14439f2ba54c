using System.Numerics;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Grids;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Reading;
using ImpactGrid.Studies.Optimization.Space;
using ImpactGrid.Studies.Optimization.Waves;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization;

internal sealed class OptimizeMethod : IDesignMethod
{
    private const int DefaultBudget = 1500;

    /// <summary>A search holds every design in memory, so as to solve none twice.</summary>
    private const int MostDesigns = 2_000_000;

    public string Name => Goal.Method;

    public string Family => Name;

    public IReadOnlyList<DesignOption> Options => OptimizeOptions.All;

    public bool Draws => true;

    public bool GoesInWaves => true;

    public string? RefusalOfCorrelations => null;

    public Design? Read(DesignRequest request)
    {
        var (options, before) = (request.Options, request.Problems.Count);
        var objectives = AimReader.Objectives(request);
        var avoid = AimReader.AvoidedWarnings(request);
        var constraints = AimReader.Constraints(request, avoid.Count > 0);
        var budget = (int)(options.WholeNumber("budget", 1, MostDesigns) ?? DefaultBudget);
        var batch = (int?)options.WholeNumber("batch", 1, SearchPlanner.MostCasesAtOnce);
        var algorithm = options.Word("algorithm", "surrogate", "evolution");
        var taken = new HashSet<Field>();
        var forEach = ReadLists(request, "for_each", taken);
        var worstCase = ReadLists(request, "worst_case_over", taken);
        var drawn = ScatterReader.Drawn(request, objectives, constraints);
        var variables = ReadVariables(request, [.. taken, .. drawn.Select(parameter => parameter.Field)]);
        var scatter = ScatterReader.Read(request, drawn, objectives, constraints);
        var labels = ReadLabels(request, scatter is not null);
        if (request.Problems.Count > before || !request.HasAllParameters || objectives.Count == 0)
        {
            return null;
        }

        var cases = new CaseMaker(variables, GroupsOf(forEach), ScenariosOf(worstCase, scatter), scatter);
        var conditions = AimReader.InputConditions(request, constraints);
        var goal = new Goal(
            objectives,
            constraints,
            [.. variables.Select(variable => variable.Describe())],
            [.. forEach.Select(list => list.Field.Column)],
            [.. worstCase.Select(list => list.Field.Column)],
            (int)cases.Groups.Count,
            (int)cases.Scenarios.Count,
            budget,
            SearchPlan.SizeWithin(budget, cases, conditions)
        )
        {
            Algorithm = algorithm is null
                ? SearchPlan.AlgorithmFor(budget, variables)
                : Enum.Parse<SearchAlgorithm>(algorithm, ignoreCase: true),
            Batch = batch,
            Avoid = avoid,
            Samples = scatter?.Samples,
        };
        RequireRoom(goal.Groups, goal.Size ?? budget);
        return new OptimizeDesign(
            goal with
            {
                NudgeRounds = SearchPlan.NudgeRoundsOf(goal),
            },
            cases,
            conditions,
            labels,
            request.Seed
        );
    }

    private static List<ListedParameter> ReadLists(DesignRequest request, string key, HashSet<Field> taken) =>
        request.Options.List(key, node =>
        {
            var parameter = request.ParameterOf(node);
            var name = parameter.Field.Name;
            if (!taken.Add(parameter.Field))
            {
                throw new BadInputException($"{name} is named twice. Keep it in one of for_each and worst_case_over.");
            }

            return parameter switch
            {
                ValueList list => list with { Values = [.. list.Values.Distinct()] },
                ListedParameter steps => steps,
                RandomParameter => throw new BadInputException(
                    $"{name} is drawn at random, and every design meets all its draws. "
                        + "Leave it out here, or list its values."
                ),
                _ => throw new BadInputException(
                    $"{name} has endless values. List them, or give its range a step or a count."
                ),
            };
        });

    private static Variable[] ReadVariables(DesignRequest request, HashSet<Field> taken)
    {
        var free = request.Parameters.Where(each => !taken.Contains(each.Field)).ToList();
        if (free.Count == 0 && request.HasAllParameters)
        {
            request.Options.Refuse(
                "method",
                "There is nothing to choose. Give a range, a list or a catalog to a parameter outside for_each and "
                    + "worst_case_over."
            );
        }

        return [.. free.Select(Variable.Of)];
    }

    private static Field[] ReadLabels(DesignRequest request, bool hasScatter)
    {
        (string Name, string Description)[] all =
        [
            (Goal.GenerationColumn, "The round of the search in which the design was tried, from 0"),
            (Goal.DesignColumn, "The design's number; its scenarios share it"),
            (Goal.DrawColumn, "The draw of the distributed parameters; those from samples up are fresh ones"),
        ];
        var (fields, labels) = (request.Solver.Declaration.Fields, new List<Field>());
        foreach (var (name, description) in hasScatter ? all : all[..^1])
        {
            if (fields.Any(field => name.Equals(field.Column, StringComparison.OrdinalIgnoreCase)))
            {
                request.Options.Refuse(
                    "method",
                    $"An optimization adds the column {name}, which the solver has too. Rename the solver's."
                );
            }

            labels.Add(
                new Field(name, FieldKind.Integer, Unit.None, description) { Slot = fields.Count + labels.Count }
            );
        }

        return [.. labels];
    }

    private static GridDesign GroupsOf(List<ListedParameter> lists)
    {
        RequireRoom(CombinationsOf(lists), 1);
        return GridOf(lists);
    }

    private static void RequireRoom(BigInteger groups, int designs)
    {
        if (groups * designs > MostDesigns)
        {
            throw new BadInputException(
                $"{groups:N0} optima of {designs:N0} designs each are more than the {MostDesigns:N0} designs that one "
                    + "run can hold. Lower the budget, or split for_each over several studies."
            );
        }
    }

    private static GridDesign ScenariosOf(List<ListedParameter> lists, Scatter? scatter)
    {
        const int Most = SearchPlanner.MostCasesAtOnce;
        var count = CombinationsOf(lists);
        if (count * (scatter?.Samples ?? 1) <= Most)
        {
            return GridOf(lists);
        }

        throw new BadInputException(
            scatter is null
                ? $"worst_case_over makes {count:N0} scenarios, more than the limit of {Most:N0}. List fewer values."
                : $"{count:N0} scenarios of {scatter.Samples:N0} samples are more than the {Most:N0} cases that one "
                    + "design may take. List fewer values under worst_case_over, or lower samples."
        );
    }

    private static GridDesign GridOf(List<ListedParameter> lists) =>
        new([.. lists.Select(list => new[] { list })], (long)CombinationsOf(lists));

    private static BigInteger CombinationsOf(List<ListedParameter> lists) =>
        lists.Aggregate(BigInteger.One, (product, list) => product * list.Count);
}
