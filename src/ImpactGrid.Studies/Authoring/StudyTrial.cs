using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Designs.Sampling.Points;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Authoring;

/// <summary>
/// Tries some of a study's cases, to find the limits that its values cross only through a formula or in combination,
/// as where a drawn thickness passes half the diameter.
/// </summary>
public static class StudyTrial
{
    private const int MostCases = 4000;
    private const int MostReasons = 5;

    /// <summary>The cases of a slower solver have only their inputs checked, so that the trial stays quick.</summary>
    private const double MostSecondsOfSolving = 0.05;

    /// <summary>A sentence for each reason why cases will be skipped or unsolved. It never starts a program.</summary>
    public static List<string> Notices(Study study)
    {
        var hasDraws = study.Parameters.Any(parameter => parameter is RandomParameter);
        if (!hasDraws && (study.Model == study.Solver || study.Design is not IndexedDesign))
        {
            return [];
        }

        var tried = (int)Math.Min(study.Design.Count, MostCases);
        var isExact = study.Design is IndexedDesign && tried == study.Design.Count;
        string Share(int cases) =>
            isExact ? $"{cases:N0} of {tried:N0} cases" : $"About {100.0 * cases / tried:0.##}% of the cases";

        // The reader of a distribution has already given the exact share that is outside its own input's range.
        var reasons = Reasons(study, tried)
            .CountBy(reason => reason)
            .Where(each => !study.Notices.Any(notice => notice.Contains(each.Key, StringComparison.Ordinal)))
            .OrderByDescending(each => each.Value)
            .Take(MostReasons);
        return
        [
            .. reasons.Select(each =>
                each.Key == RowBatch.Skipped
                    ? $"{Share(each.Value)} will be skipped, since they do not meet {study.Layout.Where}."
                    : $"{Share(each.Value)} will be unsolved: {each.Key}."
            ),
        ];
    }

    private static IEnumerable<string> Reasons(Study study, int tried)
    {
        var (model, fill) = (study.Model, Filler(study));
        var solves =
            SolverCatalog.IsBuiltIn(model.Name, model.Version) && tried * model.SecondsPerCase <= MostSecondsOfSolving;
        var context = SolveContext.Empty with { Files = study.Files };
        var values = new Case(study.Template.Numbers.Length);
        for (var position = 0; position < tried; position++)
        {
            values.Reset(study.Template);
            fill(position, values);
            if (solves)
            {
                model.Run(values, context);
            }
            else
            {
                model.Complete(values);
                values.UnsolvedReason ??= study.Solver.Completion.FindImpossible(values);
            }

            if (values.UnsolvedReason is { } reason)
            {
                yield return reason.Split('\n')[0];
            }
        }
    }

    /// <summary>Sets the varied inputs of a trial case. Even the first few are spread over the study.</summary>
    internal static Action<int, Case> Filler(Study study)
    {
        var random = new CounterRandom(0);
        if (study.Design is IndexedDesign design)
        {
            // Every nth case would keep step with some input's levels, and see only a few of them.
            var shuffle = new KeyedPermutation(design.Count, random);
            return (position, values) => design.Fill(shuffle[position], values);
        }

        // A design that goes in waves has no cases yet, so its parameters are drawn, each by itself.
        var marginals = study.Parameters.Select(parameter => new Marginal(parameter)).ToList();
        return (position, values) =>
        {
            foreach (var (stream, marginal) in marginals.Index())
            {
                marginal.Apply(random.Stream(stream).Uniform(position), values);
            }
        };
    }
}
