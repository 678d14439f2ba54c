namespace ImpactGrid.Studies.Layouts;

/// <summary>The formula that a column's values come from.</summary>
public sealed record StoredFormula(string Column, string Text);
