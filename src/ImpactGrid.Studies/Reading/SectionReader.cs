using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Reading;

/// <summary>Finds the section that a solver reads for itself, in the study or in a file that the study names.</summary>
internal static class SectionReader
{
    /// <summary>The keys of all the solvers' sections.</summary>
    public static IEnumerable<string> KeysOf(SolverCatalog solvers) =>
        solvers.All.Select(solver => solver.SectionKey).OfType<string>().Distinct();

    /// <summary>Null where the solver has no section, and where the section has a problem.</summary>
    public static SolverSection? Open(
        MapReader top,
        Solver solver,
        SolverCatalog solvers,
        StudyFiles files,
        List<string> notices
    )
    {
        foreach (var foreign in KeysOf(solvers).Where(key => key != solver.SectionKey && top.Has(key)))
        {
            top.Refuse(foreign, $"The solver {solver.Name} does not read this. Remove it, or change the solver.");
        }

        if (solver.SectionKey is not { } own)
        {
            return null;
        }

        top.Require(own, $"Write it here or name its file. For an example, run: impactgrid new {solver.Name}");
        return top.Read(own, node =>
        {
            if (node is not YamlScalar)
            {
                return new SolverSection(node, own, top.Problems, notices);
            }

            var file = files.Get(node.AsText().Trim());
            var problems = top.Problems.Within(file.Name);
            return new SolverSection(YamlReader.Parse(TextDecoder.Decode(file), problems), "", problems, notices);
        });
    }

    /// <summary>The solver that the section describes; null where it has a problem.</summary>
    public static Solver? Apply(SolverSection section, Solver solver)
    {
        var before = section.Problems.Count;
        var key = section.Path.Length == 0 ? null : section.Path;
        var described = section.Problems.Read(section.Node.Line, key, () => solver.WithSection(section));
        return section.Problems.Count == before ? described : null;
    }
}
