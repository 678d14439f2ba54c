using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Tables;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Formulas;
using ImpactGrid.Studies.Layouts;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Reading;
using ImpactGrid.Studies.Structures;

namespace ImpactGrid.Studies;

/// <summary>
/// Checks a study whole. It gives a study that is ready to run, or throws a <see cref="BadInputException"/> with every
/// problem.
/// </summary>
public static class StudyReader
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

    /// <summary>Reads a study and the files that it names from disk.</summary>
    public static Study Read(string path, SolverCatalog solvers, long maxCases = DefaultMaxCases) =>
        Read(new StudySource(path, YamlReader.ReadText(path), []), StudyFiles.Beside(path), solvers, null, maxCases);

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
    ) => Read(source, StudyFiles.Among(source.Files), solvers, pickedSeed, maxCases);

    private static Study Read(
        StudySource source,
        StudyFiles files,
        SolverCatalog solvers,
        long? pickedSeed,
        long maxCases
    )
    {
        var problems = new ProblemList(source.FileName);
        var notices = new List<string>();
        var root = RequireMap(YamlReader.Parse(source.Text, problems), source);
        var top = new MapReader(root, "", problems, [.. Keys, .. SectionReader.KeysOf(solvers)]);
        var name = problems.Read(top.LineOf("name"), "name", () =>
            StudyName.Require(
                top.Node("name")?.AsText().Trim()
                    ?? Path.GetFileNameWithoutExtension(source.FileName.Replace('\\', '/'))
            )
        );
        var cache = top.Flag("cache") ?? false;
        var priority = Enum.Parse<Priority>(
            top.Word("priority", "high", "normal", "low") ?? "normal",
            ignoreCase: true
        );
        var schedule = top.Read("schedule", node => ScheduleReader.Read(node, problems, notices));
        var stated = DesignReader.Open(top.Node("design"), top.LineOf("design"), problems, pickedSeed);
        var solver = ReadSolver(top, solvers) ?? throw problems.ToException();
        var section = SectionReader.Open(top, solver, solvers, files, notices);
        if (solver.SectionKey is not null)
        {
            solver = (section is null ? null : SectionReader.Apply(section, solver)) ?? throw problems.ToException();
        }

        var casesFile = stated?.Method is TableMethod ? stated.Options.Text("cases") : null;
        var reader = new ModelReader(top, solver, section, files, notices, casesFile);
        var (model, given) = (reader.Model, reader.Given);
        if (stated?.Method is not (null or TableMethod) && (top.Has("parameters") || top.UnknownKeys.Count == 0))
        {
            CheckInputs(model, given, top);
        }

        var designLine = top.Has("design") ? top.LineOf("design") : top.LineOf("parameters");
        var request = stated is null
            ? null
            : new DesignRequest(reader, top, stated.Options, stated.Seed ?? 0, files, notices)
            {
                ListsAsTyped = source.ListsAsTyped,
            }.WithCorrelations(top, stated.Method);
        var design = request is null ? null : problems.Read(designLine, "design", () => stated!.Method.Read(request));
        problems.Try(designLine, "design", () => CaseLimit.Require(design?.Count ?? 0, maxCases));
        var conditions = new ConditionReader(top, reader, design, stated?.Method);
        if (problems.Count == 0)
        {
            reader.RefuseUnusedVariables();
            FormulaChecks.CheckSources(model, design!.Patterns.Select(pattern => pattern.Concat(given.Lines.Keys)));
        }
        else
        {
            FormulaChecks.CheckCycles(model);
        }

        problems.ThrowIfAny();

        var template = new Case(model.Declaration.Fields.Count + design!.Labels.Count);
        template.Reset(given.Fixed);
        var roles = OutputRoles.Of(solver.Declaration);
        var layout = new RunLayout(
            ColumnPlan.Of(model, design, template),
            solver.Declaration.Warnings,
            design.Describe() with
            {
                Correlations = request!.Correlations.Count > 0 ? request.Correlations : null,
                SortsLists = stated!.Method.SortsLists(request),
            },
            conditions.Failure
        )
        {
            Roles = roles with { Leading = [.. reader.OutputNames, .. roles.Leading] },
            Formulas = model.Formulas.Any() ? [.. model.Formulas] : null,
            Where = conditions.Where?.Text,
            SectionHash = section is null ? null : Fingerprint.OfSection(section.Node),
        };
        problems.Try(designLine, null, () => ColumnLimit.Require(layout));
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

    private static Solver? ReadSolver(MapReader top, SolverCatalog solvers)
    {
        top.Require("solver", $"Use one of: {string.Join(", ", solvers.All.Select(solver => solver.Name))}.");
        return top.Read("solver", node => solvers.Require(node.AsText()));
    }

    private static void CheckInputs(Solver solver, ParameterSet given, MapReader top)
    {
        var conflicts = new GivenInputs(solver.Declaration, given.Lines.Keys).Conflicts();
        foreach (
            var problem in conflicts.Concat(
                new GivenInputs(solver.Declaration, [.. given.Lines.Keys.Union(given.Unread)]).Gaps()
            )
        )
        {
            var line = given
                .Lines.Where(input => input.Key.Name == problem.Key)
                .Select(input => input.Value)
                .FirstOrDefault(top.LineOf("parameters"));
            if (
                solver.Declaration.Find(problem.Key ?? "") is { } input
                && given.Variables.TryGetValue(input, out var place)
            )
            {
                place.Refuse("The variable has no value. Give it one; only a table of cases can supply it instead.");
                continue;
            }

            top.Problems.Add(problem.Message, line, problem.Key is null ? "parameters" : $"parameters.{problem.Key}");
        }
    }
}
