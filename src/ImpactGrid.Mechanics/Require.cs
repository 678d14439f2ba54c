using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace ImpactGrid.Mechanics;

/// <summary>Checks of inputs and results, cheap enough to make in every case.</summary>
internal static class Require
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        That(value is > 0 and <= double.MaxValue, name, "a finite number above 0");

    /// <param name="rule">Words that follow "must be".</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void That(bool holds, string name, string rule)
    {
        if (!holds)
        {
            Refuse(name, rule);
        }
    }

    public static void FiniteResult(double value)
    {
        if (!double.IsFinite(value))
        {
            throw new ArithmeticException("The inputs are too large or too small to give a finite result.");
        }
    }

    [DoesNotReturn]
    private static void Refuse(string name, string rule) =>
        throw new ArgumentOutOfRangeException(name, $"{name} must be {rule}.");
}
