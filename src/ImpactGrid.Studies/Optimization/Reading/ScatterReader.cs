using ImpactGrid.Inputs.Formulas;
using ImpactGrid.Studies.Conditions;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling.Marginals;
using ImpactGrid.Studies.Distributions;
using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Optimization.Space;
using ImpactGrid.Studies.Optimization.Waves;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Reading;

/// <summary>
/// Reads a search's distributed parameters, and checks that its draws can resolve what is asked of them.
/// </summary>
internal static class ScatterReader
{
    private const int DefaultSamples = 1024;

    /// <summary>With fewer draws beyond a limit, a single one moves the estimate by over a fifth.</summary>
    private const int LeastDrawsInTail = 5;

    /// <summary>The streams from 0 up are the groups' own.</summary>
    private const int Stream = -1;

    /// <summary>
    /// The parameters that are drawn and not chosen. Version 0.1.0 took a uniform distribution for a range to choose
    /// from, so it still does in a study that shows no other sign of scatter.
    /// </summary>
    public static List<Parameter> Drawn(DesignRequest request, List<Objective> objectives, List<Condition> constraints)
    {
        var drawn = request
            .Parameters.Where(each => each is RandomParameter or IntervalParameter { WrittenAsDistribution: true })
            .ToList();
        var formulas = objectives
            .Select(each => Unbound(each.Formula!.Bind))
            .Concat(constraints.Select(each => Unbound(each.Bind)));
        var asksForDraws =
            request.Options.Has("samples")
            || request.Correlations.Count > 0
            || formulas.Any(formula => formula.Aggregates.Count > 0);
        if (asksForDraws || drawn.Exists(parameter => parameter is RandomParameter))
        {
            return drawn;
        }

        request.Notices.AddRange(
            drawn.Select(parameter =>
                $"The search chooses {parameter.Field.Name} between its min and max, as it would from a range. "
                + "To draw it at random instead, set samples under design."
            )
        );
        return [];
    }

    /// <summary>Null where nothing is drawn.</summary>
    public static Scatter? Read(
        DesignRequest request,
        List<Parameter> drawn,
        List<Objective> objectives,
        List<Condition> constraints
    )
    {
        var options = request.Options;
        var joint = JointDistribution.Read(request, drawn);
        var given = (int?)options.WholeNumber("samples", 2, SearchPlanner.MostCasesAtOnce);
        if (drawn.Count == 0 && given is not null && request.HasAllParameters)
        {
            options.Refuse("samples", "No parameter has a distribution, so there is nothing to draw. Remove samples.");
        }

        int? samples = drawn.Count == 0 ? null : given ?? DefaultSamples;
        foreach (var objective in objectives)
        {
            var key = objective.Maximize ? "maximize" : "minimize";
            Check(request, key, objective.Column, Unbound(objective.Formula!.Bind), samples);
        }

        foreach (var constraint in constraints)
        {
            Check(request, "subject_to", constraint.Text, Unbound(constraint.Bind), samples);
        }

        return samples is { } count ? new Scatter(joint, count, new CounterRandom(request.Seed).Stream(Stream)) : null;
    }

    /// <summary>A formula on a single row in which every value is empty.</summary>
    public static FormulaRows Unbound(Func<Func<string, double[]>, Func<string, string?[]>, FormulaRows> bind) =>
        bind(_ => [double.NaN], _ => [null]);

    private static void Check(DesignRequest request, string key, string text, FormulaRows formula, int? samples)
    {
        if (formula.Aggregates.Count > 0 && samples is null && request.HasAllParameters)
        {
            request.Options.Refuse(
                key,
                $"{text} is a statistic over draws, but no parameter has a distribution. Give one a distribution."
            );
        }

        for (var index = 0; index < formula.Aggregates.Count && samples is not null; index++)
        {
            var aggregate = formula.Aggregates[index];
            var tail = aggregate.Kind switch
            {
                AggregateKind.Quantile => Math.Min(aggregate.Level, 1 - aggregate.Level),
                AggregateKind.Probability when key == "subject_to" => ChanceLimit.Of(formula, index, 0)?.Tail,
                _ => null,
            };
            formula.SetAggregate(index, double.NaN);
            if (tail is not null && tail * samples < LeastDrawsInTail - 1e-6)
            {
                request.Options.Refuse(key, $"{samples:N0} samples cannot resolve {text}. {CureFor(tail.Value)}");
            }
        }
    }

    private static string CureFor(double tail)
    {
        var needed = Math.Ceiling(LeastDrawsInTail / tail - 1e-6);
        var rule = $"At least {LeastDrawsInTail} draws must be expected beyond the limit";
        return needed <= SearchPlanner.MostCasesAtOnce
            ? $"{rule}: set samples to {needed:F0} or more."
            : $"{rule}, which takes more than the {SearchPlanner.MostCasesAtOnce:N0} samples that a search allows. "
                + "Search with a looser limit and check the winner with method: reliability.";
    }
}
