namespace ImpactGrid.Mechanics;

/// <summary>Passes a value through <see cref="Require"/>, so that a property can refuse it as it is set.</summary>
internal static class Checked
{
    public static double Positive(double value, string name)
    {
        Require.Positive(value, name);
        return value;
    }

    public static double NotNegative(double value, string name) =>
        That(value, value is >= 0 and <= double.MaxValue, "a finite number, at least 0", name);

    public static T That<T>(T value, bool holds, string rule, string name)
    {
        Require.That(holds, name, rule);
        return value;
    }

    public static double Result(double value)
    {
        Require.FiniteResult(value);
        return value;
    }
}
