using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Formulas;

namespace ImpactGrid.Studies.Parameters;

/// <summary>All that a study gives under <c>variables</c> and <c>parameters</c>.</summary>
internal sealed class ParameterSet(Declaration declaration)
{
    public Case Fixed { get; } = new(declaration.Fields.Count);

    public List<Parameter> Varied { get; } = [];

    /// <summary>Every input that is named, with its line.</summary>
    public OrderedDictionary<Field, int> Lines { get; } = [];

    /// <summary>Those that are named but whose problem has been reported.</summary>
    public List<Field> Unread { get; } = [];

    /// <summary>The inputs that follow from a formula, which is not checked yet.</summary>
    public List<(Field Input, string Text, StudyPlace Place)> Formulas { get; } = [];

    /// <summary>The study's own inputs, with where each is defined.</summary>
    public IReadOnlyDictionary<Field, StudyPlace> Variables { get; init; } = new Dictionary<Field, StudyPlace>();

    /// <summary>The keys that lead to an input, such as <c>parameters.span</c>.</summary>
    public string KeyOf(Field input) => Variables.GetValueOrDefault(input)?.Key ?? $"parameters.{input.Name}";
}
