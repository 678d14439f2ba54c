namespace ImpactGrid.Solvers.Workings;

/// <summary>One of a study's own formulas, worked for one case.</summary>
/// <param name="Name">What it gives, such as <c>thickness</c>.</param>
/// <param name="Text">Such as <c>diameter / slenderness</c>.</param>
/// <param name="WithValues">Such as <c>(400 mm) / 20</c>.</param>
/// <param name="Result">Such as <c>20 mm</c>.</param>
public sealed record WorkedFormula(string Name, string Text, string WithValues, string Result);
