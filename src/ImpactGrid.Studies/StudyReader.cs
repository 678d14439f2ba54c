using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Tables;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Reading;
using ImpactGrid.Studies.Structures;

namespace ImpactGrid.Studies;

/// <summary>
/// Checks a study whole. It gives a study that is ready to run, or throws a <see cref="BadInputException"/> with every
/// problem.
/// </summary>
public sealed class StudyReader
{
    public const long DefaultMaxCases = CaseLimit.Default;

    private static readonly string[] Keys =
    [
        "name",
        "solver",
        VariableReader.Key,
        "parameters",
        ModelReader.OutputsKey,
        "design",
        "where",
        CorrelationReader.Key,
        "failure",
        "cache",
        "priority",
        "schedule",
    ];

    private readonly StudySource source;
    private readonly StudyFiles files;
    private readonly SolverCatalog solvers;
    private readonly ProblemList problems;
    private readonly MapReader top;
    private readonly List<string> notices = [];

    private StudyReader(StudySource source, StudyFiles files, SolverCatalog solvers)
    {
        (this.source, this.files, this.solvers) = (source, files, solvers);
        problems = new ProblemList(source.FileName);
        var root = RequireMap(YamlReader.Parse(source.Text, problems), source);
        top = new MapReader(root, "", problems, [.. Keys, .. SectionReader.KeysOf(solvers)]);
    }

    private int DesignLine => top.LineOf(top.Has("design") ? "design" : "parameters");

    /// <summary>Reads a study and the files that it names from disk.</summary>
    public static Study Read(string path, SolverCatalog solvers, long maxCases = DefaultMaxCases) =>
        new StudyReader(
            new StudySource(path, YamlReader.ReadText(path), []),
            StudyFiles.Beside(path),
            solvers
        ).ReadWhole(pickedSeed: null, maxCases);

    /// <summary>Reads a stored or submitted study. It never touches the disk.</summary>
    /// <param name="pickedSeed">
    /// The seed of the run that the study is read for. It counts before the study's own, because each scheduled run
    /// draws anew. With null, the study's seed serves, or else one is picked.
    /// </param>
    public static Study Read(
        StudySource source,
        SolverCatalog solvers,
        long? pickedSeed,
        long maxCases = DefaultMaxCases
    ) => new StudyReader(source, StudyFiles.Among(source.Files), solvers).ReadWhole(pickedSeed, maxCases);

    // Each step adds its problems and lets the next go on where it can, so that the user sees them all at once.
    private Study ReadWhole(long? pickedSeed, long maxCases)
    {
        var name = ReadName();
        var cache = top.Flag("cache") ?? false;
        var priority = Enum.Parse<Priority>(
            top.Word("priority", "high", "normal", "low") ?? "normal",
            ignoreCase: true
        );
        var schedule = top.Read("schedule", node => ScheduleReader.Read(node, problems, notices));
        var stated = DesignReader.Open(top.Node("design"), top.LineOf("design"), problems, pickedSeed);
        var (solver, section) = ReadSolver();
        var reader = ReadModel(solver, section, stated);
        var (model, given) = (reader.Model, reader.Given);
        var (design, record) = ReadDesign(reader, stated, maxCases);
        var conditions = new ConditionReader(top, reader, design, stated?.Method);
        CheckFormulas(reader, design);
        problems.ThrowIfAny();

        var template = new Case(model.Declaration.Fields.Count + design!.Labels.Count);
        template.Reset(given.Fixed);
        var roles = OutputRoles.Of(solver.Declaration);
        var layout = new RunLayout(
            ColumnPlan.Of(model, design, template),
            solver.Declaration.Warnings,
            record!,
            conditions.Failure
        )
        {
            Roles = roles with { Leading = [.. reader.OutputNames, .. roles.Leading] },
            Formulas = model.Formulas.Any() ? [.. model.Formulas] : null,
            Where = conditions.Where?.Text,
            SectionHash = section is null ? null : Fingerprint.OfSection(section.Node),
        };
        problems.Try(DesignLine, null, () => ColumnLimit.Require(layout));
        FormulaChecks.CheckFixedValues(model, layout);
        problems.ThrowIfAny();
        conditions.RefuseEmptyColumns(layout);
        problems.ThrowIfAny();

        notices.AddRange(files.Parsed.Values.OfType<IRemarked>().SelectMany(file => file.Remarks));
        var study = new Study
        {
            Name = name!,
            Source = source with { Files = [.. files.Used.Values] },
            Solver = solver,
            Model = model.AddsAnything ? model : solver,
            Design = design,
            Parameters = given.Varied,
            Template = template,
            Layout = layout,
            Fingerprint = Fingerprint.Of(name!, top, solver, files.Used.Values),
            Seed = stated!.Seed,
            Files = files.Parsed,
            Cache = cache,
            Priority = priority,
            Schedule = schedule,
            Notices = notices,
        };
        if (solver.SectionKey is { } sectionKey)
        {
            problems.Try(top.LineOf(sectionKey), sectionKey, () => notices.AddRange(StructureCheck.Notices(study)));
            problems.ThrowIfAny();
        }

        return study;
    }

    // $schema is a note to the editor, and no part of the study.
    private static YamlMap RequireMap(YamlNode root, StudySource source) =>
        root is YamlMap map
            ? map with
            {
                Entries = [.. map.Entries.Where(entry => entry.Key != "$schema")],
            }
            : throw new BadInputException(
                $"{(root is YamlScalar { IsEmpty: true } ? "The file is empty" : "This is not a study")}. "
                    + "A study has the keys solver and parameters; for one to start from, run: "
                    + "impactgrid new pipe-beam",
                source.FileName,
                root.Line
            );

    private string? ReadName()
    {
        var fileName = Path.GetFileNameWithoutExtension(source.FileName.Replace('\\', '/'));
        return problems.Read(top.LineOf("name"), "name", () =>
            StudyName.Require(top.Node("name")?.AsText().Trim() ?? fileName)
        );
    }

    /// <summary>Nothing else can be checked without the solver's fields, so a problem here ends the reading.</summary>
    private (Solver Solver, SolverSection? Section) ReadSolver()
    {
        top.Require("solver", $"Use one of: {string.Join(", ", solvers.All.Select(solver => solver.Name))}.");
        var named = top.Read("solver", node => solvers.Require(node.AsText())) ?? throw problems.ToException();
        var section = SectionReader.Open(top, named, solvers, files, notices);
        if (named.SectionKey is null)
        {
            return (named, null);
        }

        var described = section is null ? null : SectionReader.Apply(section, named);
        return (described ?? throw problems.ToException(), section);
    }

    private ModelReader ReadModel(Solver solver, SolverSection? section, DesignReader? stated)
    {
        var casesFile = stated?.Method is TableMethod ? stated.Options.Text("cases") : null;
        var reader = new ModelReader(top, solver, section, files, notices, casesFile);

        // A table's inputs are checked row by row. And if the key parameters is misspelled, all would seem missing.
        var mayBeMisspelled = !top.Has("parameters") && top.UnknownKeys.Count > 0;
        if (stated?.Method is not (null or TableMethod) && !mayBeMisspelled)
        {
            reader.RefuseConflictsAndGaps();
        }

        return reader;
    }

    /// <summary>The design is null where it could not be made, and its record after any problem.</summary>
    private (Design? Design, DesignRecord? Record) ReadDesign(ModelReader model, DesignReader? stated, long maxCases)
    {
        if (stated is null)
        {
            return (null, null);
        }

        var request = new DesignRequest(model, top, stated.Options, stated.Seed ?? 0, files, notices)
        {
            ListsAsTyped = source.ListsAsTyped,
        }.WithCorrelations(top, stated.Method);
        var design = problems.Read(DesignLine, "design", () => stated.Method.Read(request));
        problems.Try(DesignLine, "design", () => CaseLimit.Require(design?.Count ?? 0, maxCases));
        if (problems.Count > 0)
        {
            return (design, null);
        }

        var record = design!.Describe() with
        {
            Correlations = request.Correlations.Count > 0 ? request.Correlations : null,
            SortsLists = stated.Method.SortsLists(request),
        };
        return (design, record);
    }

    // After any other problem, a variable could seem unused or empty only because its formula was not read.
    private void CheckFormulas(ModelReader reader, Design? design)
    {
        if (problems.Count > 0)
        {
            FormulaChecks.CheckCycles(reader.Model);
            return;
        }

        reader.RefuseUnusedVariables();
        FormulaChecks.CheckSources(
            reader.Model,
            design!.Patterns.Select(pattern => pattern.Concat(reader.Given.Lines.Keys))
        );
    }
}
