using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Declarations;

/// <summary>
/// A solver's inputs, outputs and warnings. Validation, help, columns, docs and reports all come from it.
/// </summary>
public sealed class Declaration
{
    private readonly List<Field> fields = [];
    private readonly List<Warning> warnings = [];
    private readonly List<Derivation> derivations = [];
    private readonly List<Field[]> alternatives = [];
    private readonly List<Field> leading = [];
    private readonly List<Field> diagnostics = [];
    private int version = 1;

    /// <summary>In slot order.</summary>
    public IReadOnlyList<Field> Fields => fields;

    public IEnumerable<Field> Inputs => fields.Where(each => each.IsInput);

    public IEnumerable<Field> Outputs => fields.Where(each => each.IsOutput);

    public IReadOnlyList<Warning> Warnings => warnings;

    /// <summary>Tried once each, in this order, after the defaults.</summary>
    public IReadOnlyList<Derivation> Derivations => derivations;

    /// <summary>
    /// Groups of inputs of which a user gives at most one. A default gives way to a given alternative.
    /// </summary>
    public IReadOnlyList<Field[]> Alternatives => alternatives;

    /// <summary>
    /// Rules across inputs that the lists above cannot say. Each takes "is it given?" and returns a problem or null.
    /// </summary>
    public List<Func<Func<Field, bool>, string?>> Rules { get; } = [];

    /// <summary>The outputs that an engineer asks about before the others, the most wanted first.</summary>
    public IReadOnlyList<Field> Leading => leading;

    /// <summary>Outputs that explain a result or tell how well the solver did, and do not rate the structure.</summary>
    public IReadOnlyList<Field> Diagnostics => diagnostics;

    public Field? Find(string name) => fields.Find(field => field.Name == name);

    /// <summary>The fields declared from here on are those that this version of the solver added.</summary>
    public void BeginVersion(int number) => version = number;

    public Field Input(Field field)
    {
        field.IsInput = true;
        return Add(field);
    }

    public Field Input(
        string name,
        Unit unit,
        string description,
        Bounds bounds,
        double? @default = null,
        string? example = null,
        bool optional = false
    ) =>
        Input(
            new Field(name, FieldKind.Number, unit, description)
            {
                Bounds = bounds,
                Default = @default,
                Example = example,
                Optional = optional,
            }
        );

    /// <summary>An input that is one of these words, of which the first is the default.</summary>
    public Field Choice(string name, string description, params string[] choices) =>
        Input(new Field(name, FieldKind.Choice, Unit.None, description) { Choices = choices, Default = 0 });

    /// <summary>A pipe, followed by the inputs NAME_diameter and NAME_thickness that it sets.</summary>
    public Field Pipe(string name, string description)
    {
        var pipe = Input(new Field(name, FieldKind.Pipe, Unit.None, description));
        pipe.Parts = new PipeParts(
            Input($"{name}_diameter", Unit.Millimeter, $"Outside diameter of {name}", Bounds.Positive),
            Input($"{name}_thickness", Unit.Millimeter, $"Wall thickness of {name}", Bounds.Positive)
        );
        return pipe;
    }

    /// <summary>The inputs that receive the sizes of a pipe; null for any other field.</summary>
    public PipeParts? PartsOf(Field pipe)
    {
        if (pipe.Kind != FieldKind.Pipe || pipe.Parts is not null)
        {
            return pipe.Parts;
        }

        return (Find("diameter"), Find("thickness")) is ({ } diameter, { } thickness)
            ? new PipeParts(diameter, thickness)
            : null;
    }

    /// <summary>Starts from all of another declaration. Its fields are shared, and keep their slots.</summary>
    public void Extend(Declaration basis)
    {
        if (fields.Count > 0)
        {
            throw new InvalidOperationException("The shared fields must take the first slots.");
        }

        fields.AddRange(basis.fields);
        warnings.AddRange(basis.warnings);
        derivations.AddRange(basis.derivations);
        alternatives.AddRange(basis.alternatives);
        leading.AddRange(basis.leading);
        diagnostics.AddRange(basis.diagnostics);
        Rules.AddRange(basis.Rules);
        version = basis.version;
    }

    public Field Output(Field field)
    {
        field.IsOutput = true;
        return field.IsInput ? field : Add(field);
    }

    public Field Output(string name, Unit unit, string description, bool optional = false) =>
        Output(new Field(name, FieldKind.Number, unit, description) { Optional = optional });

    /// <summary>An output that cannot be negative. A case that gives such a value is unsolved.</summary>
    public Field Magnitude(string name, Unit unit, string description, bool optional = false) =>
        Output(
            new Field(name, FieldKind.Number, unit, description) { Optional = optional, Bounds = Bounds.NotNegative }
        );

    /// <summary>Adds outputs to <see cref="Leading"/>.</summary>
    public void Lead(params Field[] outputs) => leading.AddRange(outputs);

    /// <summary>Declares an output that is stored like any other, but stays out of findings.</summary>
    public Field Diagnostic(string name, Unit unit, string description, bool optional = false)
    {
        diagnostics.Add(Output(name, unit, description, optional));
        return diagnostics[^1];
    }

    public Warning Warning(string name, string description)
    {
        warnings.Add(new Warning(name, description, warnings.Count));
        return warnings[^1];
    }

    public void Derive(Field target, Field[] sources, Func<Case, double> compute) =>
        derivations.Add(new Derivation(target, sources, compute));

    public void OneOf(params Field[] group) => alternatives.Add(group);

    private Field Add(Field field)
    {
        field.Slot = fields.Count;
        field.Since = version;
        fields.Add(field);
        return field;
    }
}
