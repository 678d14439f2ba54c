using System.Globalization;

namespace ImpactGrid.Studies.Optimization.Goals;

/// <summary>
/// A value as text that reads back exactly. It names a value across runs, whose lists may differ in order and length.
/// </summary>
public static class ValueText
{
    public static string Of(double number) => (number + 0.0).ToString("R", CultureInfo.InvariantCulture);

    public static double? NumberIn(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;
}
