using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Units;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Designs.Sampling;
using ImpactGrid.Studies.Designs.Sampling.Marginals;

namespace ImpactGrid.Studies.Reliability;

internal sealed class ReliabilityMethod()
    : SampledMethod(
        ReliabilityRecord.Method,
        new(
            "algorithm",
            OptionKind.Text,
            "The default is robust. For a slow and smooth model, form takes about a tenth of the cases."
        )
        {
            Words = [ReliabilityRecord.Robust, ReliabilityRecord.Form],
        },
        new(
            "cov",
            OptionKind.Number,
            "The estimate's coefficient of variation at which to stop. "
                + "The default, 0.1, gives an interval of about ±20%."
        ),
        new(
            "budget",
            OptionKind.WholeNumber,
            "The most cases for each group, 200,000 by default. If nothing fails, all are spent to give an upper bound."
        ),
        ForEach.Option
    )
{
    public override bool GoesInWaves => true;

    private const double DefaultCov = 0.1,
        LeastCov = 0.001,
        MostCov = 0.5;

    private const long DefaultBudget = 200_000,
        LeastBudget = 50;

    public override string? RefusalOfCorrelations => null;

    protected override int MostParameters => NormalStream.MostDimensions;

    protected override Design? Read(DesignRequest request, Marginal[] marginals, ForEach groups, CounterRandom random)
    {
        var options = request.Options;
        var record = new ReliabilityRecord(
            options.Word("algorithm", ReliabilityRecord.Robust, ReliabilityRecord.Form) ?? ReliabilityRecord.Robust,
            options.Read<double?>("cov", node => RequireCov(Quantity.Parse(node.AsText(), Unit.None))) ?? DefaultCov,
            options.WholeNumber("budget", LeastBudget, MostSamples) ?? DefaultBudget
        );
        if (!request.Study.Has("failure"))
        {
            options.Refuse(
                "method",
                "reliability needs to know what failure is. Add one, as in failure: utilization > 1."
            );
        }

        var inputs = JointDistribution.Read(request, marginals.Select(marginal => marginal.Parameter));
        var fields = request.Solver.Declaration.Fields;
        var labels = ReliabilityColumns.Labels(marginals.Select(each => each.Parameter.Field.Name), fields.Count);
        foreach (var label in labels.Where(label => fields.Any(field => Clash(field, label))))
        {
            options.Refuse(
                "method",
                $"reliability adds the column {label.Name}, which the study has too. Rename that."
            );
        }

        return new ReliabilityDesign(record, inputs, groups, labels, random);
    }

    private static double RequireCov(double cov) =>
        cov is >= LeastCov and <= MostCov
            ? cov
            : throw new BadInputException($"cov must lie from {LeastCov} to {MostCov}. Write 10% as 0.1 or 10%.");

    /// <summary>SQLite does not tell columns apart by their letter case.</summary>
    private static bool Clash(Field field, Field label) =>
        field.Name == label.Name || field.Column.Equals(label.Name, StringComparison.OrdinalIgnoreCase);
}
