namespace ImpactGrid.Inputs.Formulas.Parsing;

/// <summary>A part of a formula as it was written, before its names and units are checked.</summary>
internal abstract record Syntax(Place Place)
{
    public virtual IReadOnlyList<Syntax> Parts => [];
}

/// <param name="Unit">Empty for a plain number.</param>
internal sealed record NumberSyntax(Place Place, double Value, string Unit) : Syntax(Place);

internal sealed record NameSyntax(Place Place, string Name) : Syntax(Place);

/// <summary>Text in quotes, or a pipe size.</summary>
internal sealed record WordSyntax(Place Place, string Word) : Syntax(Place);

internal sealed record UnarySyntax(Place Place, string Operator, Syntax Operand) : Syntax(Place)
{
    public override IReadOnlyList<Syntax> Parts => [Operand];
}

internal sealed record BinarySyntax(Place Place, Syntax Left, string Operator, Syntax Right) : Syntax(Place)
{
    public override IReadOnlyList<Syntax> Parts => [Left, Right];
}

/// <summary>One comparison, or a chain such as <c>1 m &lt; span &lt; 2 m</c>.</summary>
/// <param name="Comparisons">One between each two neighboring sides.</param>
internal sealed record ComparisonSyntax(Place Place, IReadOnlyList<Syntax> Sides, IReadOnlyList<Comparison> Comparisons)
    : Syntax(Place)
{
    public override IReadOnlyList<Syntax> Parts => Sides;
}

/// <param name="Function">In lower case.</param>
internal sealed record CallSyntax(Place Place, string Function, IReadOnlyList<Syntax> Arguments) : Syntax(Place)
{
    public override IReadOnlyList<Syntax> Parts => Arguments;
}
