using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>
/// A choice among words, which have no order. A model sees a feature for each, so all are equally far apart.
/// </summary>
internal sealed class WordVariable(ValueList list) : ListVariable(list)
{
    /// <summary>Beyond this, words share features, since each one costs the model a length scale to fit.</summary>
    private const int MostFeatures = 12;

    public override VariableKind Kind => VariableKind.Listed;

    public override int FeatureCount => (int)Math.Min(Last + 1, MostFeatures);

    public override void WriteFeatures(double value, Span<double> features)
    {
        var (round, feature) = Math.DivRem((int)value, features.Length);
        features.Clear();
        features[feature] = 1.0 / (round + 1);
    }

    public override VariableRecord Describe() => new(Parameter.Field.Column, Kind, null, null);
}
