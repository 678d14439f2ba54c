using ImpactGrid.Solvers;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Studies.Parameters;

/// <summary>Values that grow by one factor from each to the next.</summary>
internal sealed record LogarithmicRange(Field Field, int Line, double From, double To, long Levels)
    : ListedParameter(Field, Line)
{
    public override long Count => Levels;

    public double this[long level]
    {
        get
        {
            if (level == 0 || level == Levels - 1)
            {
                return level == 0 ? From : To;
            }

            // A decimal keeps 15 digits, so 1 to 1000 in four has 10 and not 9.999999999999998.
            var value = From * Math.Pow(To / From, (double)level / (Levels - 1));
            return value is > 1e-12 and < 1e15 ? (double)(decimal)value : value;
        }
    }

    public override void Apply(long level, Case values) => values[Field] = this[level];
}
