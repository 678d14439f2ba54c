using System.Globalization;
using ImpactGrid.Inputs.Formulas;

namespace ImpactGrid.Inputs.Tests.Formulas;

public class FormulaPropertyTests
{
    [Fact]
    public void A_formula_agrees_with_direct_arithmetic_in_any_units()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1500; trial++)
        {
            var maker = new RandomFormulas(random);
            var (length, mass) = (random.Next(-2, 3), random.Next(0, 2));
            var (text, expected) = maker.Number(length, mass, depth: 4);
            var (unit, size) = maker.UnitOf(length, mass);

            var actual = Formula.ReadNumber(text, maker.Symbols, unit).NumberOf(maker.Values) * size;

            // Every part is positive and none cancels, so rounding errors stay within a few hundred times 1e-16.
            Assert.True(Math.Abs(actual / expected - 1) < 1e-12, $"{text} gave {actual} for {expected} in SI");
        }
    }

    [Fact]
    public void A_verdict_and_its_margin_do_not_depend_on_the_order_of_the_sides()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 1000; trial++)
        {
            var maker = new RandomFormulas(random);
            var (left, right) = (maker.Number(1, 0, random.Next(3)), maker.Number(1, 0, random.Next(3)));
            Verdict Test(string text) => Formula.ReadCondition(text, maker.Symbols).Test(maker.Values);

            var (written, swapped) = (Test($"{left.Text} > {right.Text}"), Test($"{right.Text} < {left.Text}"));

            var isConstant = Formula.ReadCondition($"{left.Text} > {right.Text}", maker.Symbols).Symbols.Count == 0;
            Assert.Equal(written.Holds, swapped.Holds);
            Assert.True(isConstant || written.Margin == swapped.Margin, $"{left.Text} > {right.Text}");
            Assert.Equal(written.Holds, written.Margin > 0);
            Assert.True(Math.Abs(left.Si / right.Si - 1) < 1e-12 || written.Holds == left.Si > right.Si);
        }
    }

    [Fact]
    public void Any_text_gives_a_value_or_a_clear_error()
    {
        string[] samples =
        [
            "sqrt(span * diameter) + 2 mm > max(t, 0) or not ratio^2 <= 35%",
            "if(support == half-fixed, mass / span, 3 kg/m) >= 1.5e2 kg/m",
            "1 m < round(span / 10 mm) * 1 cm < 2 m and support != 'fixed'",
            "quantile(sway, 95%) - mean(gap) < sin(angle) * t^1",
        ];

        var read = Fuzz.Mutations(3, 6000, samples).Count(text => Fuzz.Survives(text, () => Names.Test(text)));

        Assert.InRange(read, 150, 5800);
    }

    /// <summary>Writes formulas of a wanted dimension in random units, and works each out in SI beside it.</summary>
    private sealed class RandomFormulas(Random random)
    {
        private static readonly (string Symbol, double Size)[] Lengths =
        [
            ("m", 1),
            ("mm", 0.001),
            ("cm", 0.01),
            ("km", 1000),
            ("in", 0.0254),
            ("ft", 0.3048),
        ];

        private static readonly (string Symbol, double Size)[] Masses =
        [
            ("kg", 1),
            ("g", 0.001),
            ("t", 1000),
            ("lb", 0.45359237),
        ];

        private readonly List<Symbol> symbols = [];
        private readonly List<double> values = [];

        public SymbolTable Symbols => new(symbols);

        public Slots Values => new([.. values], []);

        public (string Symbol, double Size) UnitOf(int length, int mass)
        {
            var (ofLength, ofMass) = (Lengths[random.Next(Lengths.Length)], Masses[random.Next(Masses.Length)]);
            string[] parts =
            [
                mass == 0 ? "" : $"{ofMass.Symbol}^{mass}",
                length == 0 ? "" : $"{ofLength.Symbol}^{length}",
            ];
            var size = Math.Pow(ofLength.Size, length) * Math.Pow(ofMass.Size, mass);
            return length == 0 && mass == 0 && random.Next(2) == 0
                ? ("%", 0.01)
                : (string.Join('*', parts.Where(part => part.Length > 0)), size);
        }

        public (string Text, double Si) Number(int length, int mass, int depth)
        {
            if (depth == 0 || Math.Abs(length) > 3 || Math.Abs(mass) > 3)
            {
                return Leaf(length, mass);
            }

            var (otherLength, otherMass) = (random.Next(-1, 2), random.Next(-1, 2));
            (string Text, double Si) Like() => Number(length, mass, depth - 1);
            (string Text, double Si) Other() => Number(otherLength, otherMass, depth - 1);
            return random.Next(10) switch
            {
                0 => Join(Like(), Like(), "({0} + {1})", (a, b) => a + b),
                1 => Join(Like(), Like(), "({0} - -{1})", (a, b) => a + b),
                2 => Join(Number(length - otherLength, mass - otherMass, depth - 1), Other(), "({0} * {1})", (a, b) =>
                    a * b
                ),
                3 => Join(Number(length + otherLength, mass + otherMass, depth - 1), Other(), "({0} / {1})", (a, b) =>
                    a / b
                ),
                4 => Join(Like(), Like(), "sqrt({0} * {1})", (a, b) => Math.Sqrt(a * b)),
                5 => Join(Like(), Like(), "min({0}, abs(-{1}))", Math.Min),
                6 => Join(Leaf(length, mass), Leaf(length, mass), "if({0} - {1} > 0, {0}, {1})", Math.Max),
                7 => Join(Like(), Like(), "(({0})^2 / {1})", (a, b) => a * a / b),
                8 => Join(Like(), Like(), "(({0})^1.5 * ({1})^-0.5)", (a, b) => Math.Pow(a, 1.5) / Math.Sqrt(b)),
                _ => Join(Like(), Leaf(0, 0), "({0} * exp(sin({1})) * log(2 + {1}))", (a, b) =>
                    a * Math.Exp(Math.Sin(b)) * Math.Log(2 + b)
                ),
            };
        }

        private static (string Text, double Si) Join(
            (string Text, double Si) first,
            (string Text, double Si) second,
            string format,
            Func<double, double, double> compute
        ) =>
            (
                string.Format(CultureInfo.InvariantCulture, format, first.Text, second.Text),
                compute(first.Si, second.Si)
            );

        private (string Text, double Si) Leaf(int length, int mass)
        {
            var (value, (unit, size)) = (random.Next(1, 1000) / 100.0, UnitOf(length, mass));
            if (random.Next(2) == 0)
            {
                return ($"{value} {unit}", value * size);
            }

            var name = $"x{values.Count}";
            symbols.Add(new Symbol(name, name, unit, values.Count));
            values.Add(value);
            return (name, value * size);
        }
    }
}
