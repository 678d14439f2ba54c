using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Formulas;

/// <summary>Reads a study's variables, parameters and outputs, and makes its <see cref="StudyModel"/>.</summary>
internal sealed class ModelReader
{
    public const string OutputsKey = "outputs";

    private readonly MapReader top;
    private readonly Solver solver;
    private readonly VariableReader variables;

    /// <param name="section">What the solver was made from, if it has a section of its own.</param>
    /// <param name="casesFile">The table of cases, whose columns can be variables; null for any other design.</param>
    public ModelReader(
        MapReader top,
        Solver solver,
        SolverSection? section,
        StudyFiles files,
        List<string> notices,
        string? casesFile
    )
    {
        (this.top, this.solver) = (top, solver);
        Model = new StudyModel(solver);
        OwnNames = new OwnNames(Declaration);
        var outputs = EntriesOf(OutputsKey);
        variables = new VariableReader(Declaration, OwnNames, top.Problems, [.. outputs.Select(entry => entry.Key)]);
        var (declared, inFiles) = (
            EntriesOf(VariableReader.Key),
            new FileVariables(files, solver.Declaration, casesFile)
        );
        variables.Read([.. declared, .. inFiles.FindColumns(top, declared, section)], inFiles.FormOf);
        Model.Outputs = [.. ReadOutputs(outputs)];
        Given = ReadValues(section, new ParameterReader(Declaration, files, top.Problems, notices));
        Model.Inputs = new InputFormulas(Declaration, [.. ReadInputFormulas()]);
    }

    public StudyModel Model { get; }

    public OwnNames OwnNames { get; }

    public ParameterSet Given { get; }

    /// <summary>The study's outputs in the file's order.</summary>
    public IEnumerable<string> OutputNames =>
        Model.Outputs.OrderBy(output => output.Place.Line).Select(output => output.Field.Name);

    private Declaration Declaration => Model.Declaration;

    /// <summary>The scope of the formulas that are read after the parameters.</summary>
    public FormulaScope Scope(IEnumerable<Field>? labels = null, IEnumerable<Field>? columns = null)
    {
        var given = Model.Inputs.With(Given.Lines.Keys.Concat(columns ?? []));
        return new FormulaScope(Declaration, OwnNames, labels, given.Known().Contains);
    }

    /// <summary>Refuses inputs that say the same thing, and those that are missing.</summary>
    public void RefuseConflictsAndGaps()
    {
        var conflicts = new GivenInputs(Declaration, Given.Lines.Keys).Conflicts();
        var gaps = new GivenInputs(Declaration, [.. Given.Lines.Keys.Union(Given.Unread)]).Gaps();
        foreach (var problem in conflicts.Concat(gaps))
        {
            if (Declaration.Find(problem.Key ?? "") is not { } input)
            {
                top.Refuse("parameters", problem.Message);
            }
            else if (variables.Places.TryGetValue(input, out var place))
            {
                place.Refuse("The variable has no value. Give it one; only a table of cases can supply it instead.");
            }
            else
            {
                var line = Given.Lines.GetValueOrDefault(input, top.LineOf("parameters"));
                top.Problems.Add(problem.Message, line, Given.KeyOf(input));
            }
        }
    }

    /// <summary>
    /// A variable that nothing uses is most likely a parameter in the wrong place, or a slip in a name.
    /// </summary>
    public void RefuseUnusedVariables()
    {
        foreach (var (variable, place) in variables.Places)
        {
            if (!new InputSlot(Declaration, variable).Sets.Any(OwnNames.Used.Contains))
            {
                place.Refuse($"No formula uses {variable.Name}, so it would change nothing. Use it, or remove it.");
            }
        }
    }

    private IReadOnlyList<YamlEntry> EntriesOf(string key)
    {
        var entries = top.Read(key, node => node.AsMap())?.Entries ?? [];
        if (entries.Count <= OwnNames.Most)
        {
            return entries;
        }

        top.Refuse(key, $"There are {entries.Count:N0} {key}, more than the limit of {OwnNames.Most}.");
        throw top.Problems.ToException();
    }

    private IEnumerable<OutputFormula> ReadOutputs(IEnumerable<YamlEntry> entries)
    {
        var formulas = new List<WrittenFormula>();
        foreach (var entry in entries)
        {
            var place = new StudyPlace(top.Problems, entry.Line, $"{OutputsKey}.{entry.Key}");
            if (Declaration.Find(entry.Key) is not null)
            {
                // Otherwise an output that names the field that it clashes with would be reported as a cycle.
                top.Problems.Try(place.Line, place.Key, () => OwnNames.Claim(entry.Key, entry.Key));
            }
            else if (WrittenFormula.Read(entry, place) is { } formula)
            {
                formulas.Add(formula);
            }
            else
            {
                OwnNames.MarkUnreadable(entry.Key);
            }
        }

        foreach (var formula in WrittenFormula.InOrder(formulas, OwnNames))
        {
            if (formula.Place.Read(() => OutputFormula.Declare(formula, Declaration, OwnNames)) is { } output)
            {
                yield return output;
            }
            else
            {
                OwnNames.MarkUnreadable(formula.Name);
            }
        }
    }

    private ParameterSet ReadValues(SolverSection? section, ParameterReader reader)
    {
        var given = new ParameterSet(Declaration) { Variables = variables.Places };
        given.Formulas.AddRange(variables.Formulas);
        foreach (var (input, formula, key) in section?.Formulas ?? [])
        {
            given.Formulas.Add((input, formula.AsText(), new StudyPlace(section!.Problems, formula.Line, key)));
        }

        foreach (var (input, _, place) in given.Formulas)
        {
            given.Lines[input] = place.Line;
        }

        var setBySection = given.Formulas.SelectMany(formula => new InputSlot(Declaration, formula.Input).Sets);
        Field[] parameters = [.. solver.Declaration.Inputs.Except(setBySection)];
        reader.Read(new YamlMap(top.Line, variables.WithValues), VariableReader.Key, [.. variables.Places.Keys], given);
        reader.Read(top.Node("parameters") ?? new YamlMap(top.Line, []), "parameters", parameters, given);
        return given;
    }

    private IEnumerable<InputFormula> ReadInputFormulas()
    {
        var scope = new Lazy<FormulaScope>(() => new FormulaScope(Declaration, OwnNames));
        foreach (var (input, text, place) in Given.Formulas)
        {
            if (place.Read(() => scope.Value.ForInput(text, input)) is { } formula)
            {
                var sources = scope.Value.FieldsOf(formula);
                yield return new InputFormula(new InputSlot(Declaration, input), formula, sources, place);
            }
        }
    }
}
