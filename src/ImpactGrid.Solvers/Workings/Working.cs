using ImpactGrid.Inputs.Units;

namespace ImpactGrid.Solvers.Workings;

/// <summary>How one case was solved, for an engineer to follow against the paper.</summary>
public sealed class Working
{
    public List<Step> Steps { get; } = [];

    /// <summary>The study's own formulas, in the order in which they were computed.</summary>
    public List<WorkedFormula> Formulas { get; } = [];

    /// <summary>The main curve comes first.</summary>
    public List<Curve> Curves { get; } = [];

    /// <summary>The structure as the case leaves it.</summary>
    public Sketch? Drawing { get; set; }

    /// <summary>The structure at instants on the way there.</summary>
    public List<Sketch> Instants { get; } = [];

    /// <summary>What sets the utilization, as a phrase such as "the dent, 98 mm of an allowed 127 mm".</summary>
    public string? Governing { get; set; }

    /// <summary>How the structure collapses, as a phrase such as "the dent reaches the bore"; else null.</summary>
    public string? Collapse { get; set; }

    /// <summary>How far from collapse a structure with no utilization is, as a phrase; else null.</summary>
    public string? Reserve { get; set; }

    /// <summary>Remarks in words, such as where an external solver's folder is.</summary>
    public List<string> Notes { get; } = [];

    public void Add(string symbol, string description, double siValue, Unit unit, string source) =>
        Steps.Add(new Step(symbol, description, siValue / unit.InSi, unit, source));
}

/// <summary>An intermediate value, in its unit.</summary>
/// <param name="Source">Its equation number, such as "eq. 2", or its formula where the paper has none.</param>
public sealed record Step(string Symbol, string Description, double Value, Unit Unit, string Source);
