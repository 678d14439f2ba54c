using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Sheets;
using ImpactGrid.Solvers.Workings;
using ImpactGrid.Studies.Authoring;

namespace ImpactGrid.Studies.Structures;

/// <summary>
/// Judges and draws a structure that the study describes, without solving it. Its shape can follow from formulas, so
/// it is built for a spread of the study's own cases.
/// </summary>
public static class StructureCheck
{
    private const int MostCases = 256;

    /// <summary>A preview compares every pair of members, so fewer cases get one.</summary>
    private const int MostPreviews = 8;

    private const int MostNotices = 10;

    /// <summary>One of the cases that have a sound structure, with its values in the title.</summary>
    /// <exception cref="BadInputException">The study has nothing to draw.</exception>
    public static Sketch Draw(Study study)
    {
        if (study.Solver is not IDescribedStructure structure)
        {
            throw new BadInputException(
                $"Only a structure that the study describes can be drawn, and {study.Solver.Name} has none. "
                    + "To see one of its cases, use: impactgrid solve --out FILE.html"
            );
        }

        var values = CasesOf(study).FirstOrDefault(each => structure.FindFault(each) is null)
            ?? throw new BadInputException("None of the cases that were tried has a structure to draw.");
        string Show(Field input) => values.Text(input) ?? Digits.Significant(values[input], 4);
        var varied = study
            .Layout.Design.Factors.Select(factor => study.Model.Declaration.Find(factor.Name))
            .OfType<Field>()
            .Where(values.Has)
            .Select(input => $"{input.Name} {Show(input)} {input.Unit.Symbol}".TrimEnd());
        return structure.Preview(values).Sketch with { Title = string.Join(", ", varied.Prepend(study.Name)) };
    }

    /// <summary>What the user should hear of the structure; nothing for a solver without one.</summary>
    /// <exception cref="BadInputException">The structure has a fault in every case that was tried.</exception>
    internal static List<string> Notices(Study study)
    {
        if (study.Solver is not IDescribedStructure structure)
        {
            return [];
        }

        var byFault = CasesOf(study).ToLookup(structure.FindFault);
        var faults = byFault.Select(cases => cases.Key).OfType<string>().ToList();
        var sound = byFault[null].ToList();
        if (sound.Count == 0 && faults.Count > 0)
        {
            throw new BadInputException([
                .. faults.Select(fault => new Problem($"This cannot be solved, since {fault}.")),
            ]);
        }

        // The same slip is worded with other numbers in each case, so only the case with the most notices speaks.
        var slips = sound
            .Where((_, index) => index % (sound.Count / MostPreviews + 1) == 0)
            .Select(values => structure.Preview(values).Notices)
            .MaxBy(notices => notices.Count);
        List<string> all =
        [
            .. faults.Select(fault => $"Some cases will be unsolved, since in them {fault}."),
            .. slips ?? [],
        ];
        return all.Count <= MostNotices
            ? all
            : [.. all.Take(MostNotices), $"There are {all.Count - MostNotices} more notices of this kind."];
    }

    /// <summary>Cases with all their inputs, but none that is skipped or is impossible for another reason.</summary>
    private static IEnumerable<Case> CasesOf(Study study)
    {
        var fill = StudyTrial.Filler(study);
        for (var position = 0; position < Math.Min(study.Design.Count, MostCases); position++)
        {
            var values = new Case(study.Template.Numbers.Length);
            values.Reset(study.Template);
            fill(position, values);
            study.Model.Complete(values);
            if (values.UnsolvedReason is null && study.Solver.Completion.FindImpossible(values) is null)
            {
                yield return values;
            }
        }
    }
}
