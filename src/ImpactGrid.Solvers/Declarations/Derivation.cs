namespace ImpactGrid.Solvers.Declarations;

/// <summary>How an input that was not given follows from others, as a velocity does from a drop height.</summary>
/// <param name="Compute">Gives the value in the target's unit.</param>
public sealed record Derivation(Field Target, Field[] Sources, Func<Case, double> Compute);
