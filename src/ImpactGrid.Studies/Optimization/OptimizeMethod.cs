using System.Numerics;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Grids;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Searching;
using ImpactGrid.Studies.Optimization.Space;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization;

internal sealed class OptimizeMethod : IDesignMethod
{
    private const int DefaultBudget = 1500;

    /// <summary>A search holds every design in memory, so as to solve none twice.</summary>
    private const int MostDesigns = 2_000_000;

    public string Name => Goal.Method;

    public string Family => Name;

    public IReadOnlyList<DesignOption> Options { get; } =
    [
        new(
            "minimize",
            OptionKind.Texts,
            "Outputs or inputs to make small, such as [mass]. Several objectives give a Pareto front."
        ),
        new("maximize", OptionKind.Texts, "Outputs or inputs to make large, such as [collapse_load]."),
        new(
            "subject_to",
            OptionKind.Texts,
            "Conditions that a design must meet, such as [utilization <= 1, collapse_load >= 600 kN]."
        ),
        new(
            "budget",
            OptionKind.WholeNumber,
            "The most designs to try for each optimum, refinement included. The default is 1500."
        ),
        new("for_each", OptionKind.Texts, "Listed parameters whose combinations each get an optimum, such as [span]."),
        new(
            "worst_case_over",
            OptionKind.Texts,
            "Listed parameters in all of whose combinations a design must hold, such as [load_position]."
        ),
    ];

    public bool Draws => true;

    public Design? Read(DesignRequest request)
    {
        var (options, before) = (request.Options, request.Problems.Count);
        var objectives = ReadObjectives(request);
        var constraints = options.List("subject_to", request.ConditionOf);
        if (constraints.Count > Score.MostConstraints)
        {
            options.Refuse(
                "subject_to",
                $"There are {constraints.Count} conditions. Give at most {Score.MostConstraints}."
            );
        }

        var budget = (int)(options.WholeNumber("budget", 1, MostDesigns) ?? DefaultBudget);
        var taken = new HashSet<Field>();
        var (forEach, worstCase) = (
            ReadLists(request, "for_each", taken),
            ReadLists(request, "worst_case_over", taken)
        );
        var variables = ReadVariables(request, taken);
        Field[] labels =
        [
            Label(request, 0, Goal.GenerationColumn, "The round of the search in which the design was tried, from 0"),
            Label(request, 1, Goal.DesignColumn, "The design's number; its scenarios share it"),
        ];
        if (request.Problems.Count > before || !request.HasAllParameters || objectives.Count == 0)
        {
            return null;
        }

        var size =
            Product(variables.Select(variable => variable.Levels ?? long.MaxValue)) is var all && all <= budget
                ? (int?)all
                : null;
        var groups = GridOf(forEach, MostDesigns / (size ?? budget), count =>
            $"{count:N0} optima of {size ?? budget:N0} designs each are more than the {MostDesigns:N0} designs "
            + "that one run can hold. "
            + "Lower the budget, or split for_each over several studies."
        );
        var scenarios = GridOf(worstCase, SideBySideSearch.MostCasesAtOnce, count =>
            $"worst_case_over makes {count:N0} scenarios, more than the limit of "
            + $"{SideBySideSearch.MostCasesAtOnce:N0}. List fewer values."
        );
        var goal = new Goal(
            objectives,
            constraints,
            [.. variables.Select(variable => variable.Describe())],
            ColumnsOf(forEach),
            ColumnsOf(worstCase),
            (int)groups.Count,
            (int)scenarios.Count,
            budget,
            size
        );
        return new OptimizeDesign(goal, variables, groups, scenarios, labels, request.Seed);
    }

    private static List<Objective> ReadObjectives(DesignRequest request)
    {
        var (named, before) = (new HashSet<Field>(), request.Problems.Count);
        List<Objective> Read(string key) => request.Options.List(key, node => request.FieldOf(node) switch
                {
                    { Kind: not (FieldKind.Number or FieldKind.Integer) } field => throw new BadInputException(
                        $"{field.Name} is not a number. Choose one that is, such as an output."
                    ),
                    { IsOutput: false } field when request.Template.Has(field) => throw new BadInputException(
                        $"{field.Name} has one fixed value. Choose an output, or vary it."
                    ),
                    var field when !named.Add(field) => throw new BadInputException(
                        $"{field.Name} is an objective already. Name it once."
                    ),
                    var field => new Objective(field.Column, Maximize: key == "maximize"),
                });

        List<Objective> objectives = [.. Read("minimize"), .. Read("maximize")];
        if (objectives.Count == 0 && request.Problems.Count == before && request.Options.UnknownKeys.Count == 0)
        {
            request.Options.Refuse(
                "minimize",
                "There is no objective. Name an output under minimize or maximize, as in minimize: [mass]."
            );
        }

        return objectives;
    }

    private static List<ListedParameter> ReadLists(DesignRequest request, string key, HashSet<Field> taken) =>
        request.Options.List(key, node => request.ParameterOf(node) switch
            {
                var parameter when !taken.Add(parameter.Field) => throw new BadInputException(
                    $"{parameter.Field.Name} is named twice. Keep it in one of for_each and worst_case_over."
                ),
                ValueList list => list with { Values = [.. list.Values.Distinct()] },
                ListedParameter steps => steps,
                var parameter => throw new BadInputException(
                    $"{parameter.Field.Name} has endless values. List them, or give its range a step or a count."
                ),
            });

    private static Variable[] ReadVariables(DesignRequest request, HashSet<Field> taken)
    {
        var free = request.Parameters.Where(parameter => !taken.Contains(parameter.Field)).ToList();
        foreach (var parameter in free.OfType<RandomParameter>())
        {
            request.Refuse(
                parameter,
                "A search cannot choose from a distribution. "
                    + "Give a range with from and to, or list values and name it under worst_case_over."
            );
        }

        if (free.Count == 0 && request.HasAllParameters)
        {
            request.Options.Refuse(
                "method",
                "There is nothing to choose. "
                    + "Give a range, a list or a catalog to a parameter outside for_each and worst_case_over."
            );
        }

        return
        [
            .. free.Where(parameter => parameter is not RandomParameter)
                .Select(
                    Variable (parameter) =>
                        parameter is ListedParameter list
                            ? new ListVariable(list)
                            : new RangeVariable((IntervalParameter)parameter)
                ),
        ];
    }

    private static Field Label(DesignRequest request, int place, string name, string description)
    {
        var fields = request.Solver.Declaration.Fields;
        if (fields.Any(field => name.Equals(field.Column, StringComparison.OrdinalIgnoreCase)))
        {
            request.Options.Refuse(
                "method",
                $"An optimization adds the column {name}, which the solver has too. Rename the solver's."
            );
        }

        return new Field(name, FieldKind.Integer, Unit.None, description) { Slot = fields.Count + place };
    }

    private static GridDesign GridOf(List<ListedParameter> lists, int most, Func<BigInteger, string> tooMany) =>
        Product(lists.Select(list => list.Count)) is var count && count <= most
            ? new GridDesign([.. lists.Select(list => new[] { list })], (long)count)
            : throw new BadInputException(tooMany(count));

    private static BigInteger Product(IEnumerable<long> counts) =>
        counts.Aggregate(BigInteger.One, (product, count) => product * count);

    private static string[] ColumnsOf(List<ListedParameter> lists) => [.. lists.Select(list => list.Field.Column)];
}
