using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Designs;

/// <summary>What a design method reads its design from.</summary>
/// <param name="Study">The study's top map.</param>
/// <param name="Options">The map under <c>design</c>.</param>
/// <param name="Seed">Given or picked; 0 for a method that draws nothing.</param>
internal sealed record DesignRequest(
    ModelReader Model,
    MapReader Study,
    MapReader Options,
    long Seed,
    StudyFiles Files,
    List<string> Notices
)
{
    /// <summary>
    /// The study's solver, with the variables among its inputs and the study's outputs among its own.
    /// </summary>
    public Solver Solver => Model.Model;

    public ParameterSet Given => Model.Given;

    /// <summary>Null where the study has no <c>failure</c>, or where it has a problem.</summary>
    public Condition? Failure => Study.Read("failure", node => ConditionOf(node).WithOutputFirst());

    /// <summary>The variables and then the parameters that are not fixed, in the study's order.</summary>
    public IReadOnlyList<Parameter> Parameters => Given.Varied;

    /// <summary>The fixed inputs, with a slot for each field of the solver.</summary>
    public Case Template => Given.Fixed;

    /// <summary>Empty unless the method takes them; see <see cref="IDesignMethod.RefusalOfCorrelations"/>.</summary>
    public IReadOnlyList<Correlation> Correlations { get; private init; } = [];

    /// <summary>See <see cref="StudySource.ListsAsTyped"/>.</summary>
    public bool ListsAsTyped { get; init; }

    public ProblemList Problems => Options.Problems;

    private FormulaScope Scope => field ??= Model.Scope();

    /// <summary>
    /// False where a parameter had a problem and is left out, so that "nothing varies" would mislead.
    /// </summary>
    public bool HasAllParameters => Given.Unread.Count == 0;

    /// <summary>
    /// The same request with the study's <c>correlations</c>, which are refused if the method takes none.
    /// </summary>
    public DesignRequest WithCorrelations(MapReader study, IDesignMethod method)
    {
        var correlations = CorrelationReader.Read(study, ParameterOf);
        if (correlations.Count > 0 && method.RefusalOfCorrelations is { } refusal)
        {
            study.Refuse(CorrelationReader.Key, refusal);
            return this;
        }

        return this with
        {
            Correlations = correlations,
        };
    }

    public void Refuse(Parameter parameter, string message) =>
        Problems.Add(message, parameter.Line, Given.KeyOf(parameter.Field));

    /// <summary>
    /// For use in <see cref="MapReader.List"/> or <see cref="MapReader.Read"/>, which give its problem a place.
    /// </summary>
    public Condition ConditionOf(YamlNode node) => ConditionOf(node, aggregates: false);

    /// <param name="aggregates">Whether it may hold statistics, such as <c>probability(dent > 50 mm)</c>.</param>
    public Condition ConditionOf(YamlNode node, bool aggregates) => Scope.ReadCondition(node.AsText(), aggregates);

    /// <summary>A formula that gives a number. Throws like <see cref="ConditionOf(YamlNode)"/>.</summary>
    public ColumnFormula FormulaOf(YamlNode node, bool aggregates = false) =>
        Scope.ReadNumber(node.AsText(), aggregates);

    /// <summary>
    /// For a condition without statistics, on cases that <see cref="Solver"/> has completed or solved.
    /// </summary>
    public CaseTest TestOf(Condition condition) => Scope.TestOf(condition);

    /// <summary>
    /// An input or output by its name or its column's. Throws like <see cref="ConditionOf(YamlNode)"/>.
    /// </summary>
    public Field FieldOf(YamlNode node) => Scope.Require(node.AsText());

    /// <summary>A varied parameter by its name. Throws like <see cref="ConditionOf(YamlNode)"/>.</summary>
    public Parameter ParameterOf(YamlNode node)
    {
        var text = node.AsText();
        bool IsNamed(Field field) => Typography.IndexOfWord([field.Name, field.Column], text) >= 0;
        if (Parameters.FirstOrDefault(parameter => IsNamed(parameter.Field)) is { } varied)
        {
            return varied;
        }

        if (Given.Unread.Exists(IsNamed))
        {
            // Its problem is already reported, so this one has no message.
            throw new BadInputException([]);
        }

        if (Given.Formulas.Exists(formula => IsNamed(formula.Input)))
        {
            throw new BadInputException($"{text} follows from a formula. Name what that formula varies with.");
        }

        var names = Parameters.Select(each => each.Field.Name);
        throw new BadInputException(
            Given.Lines.Keys.Any(IsNamed)
                ? $"{text} has one fixed value. Give it a list or a range."
                : $"{Suggestion.Quote(text)} is not a varied parameter. {Suggestion.For(text, names)}"
        );
    }
}
