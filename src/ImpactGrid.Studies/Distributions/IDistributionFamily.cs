using ImpactGrid.Inputs.Units;
using ImpactGrid.Inputs.Yaml;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.InputValues;
using ImpactGrid.Studies.Parameters;
using ImpactGrid.Studies.Reading;

namespace ImpactGrid.Studies.Distributions;

/// <summary>
/// One value of a parameter's <c>distribution</c>. Each is listed in <see cref="DistributionReader"/>.
/// </summary>
internal interface IDistributionFamily
{
    string Name { get; }

    /// <summary>The keys that it takes, other than <c>distribution</c>, <c>unit</c> and <c>nominal</c>.</summary>
    IReadOnlyList<string> Keys { get; }

    /// <summary>A sentence that says which keys it takes, for a study that gives others.</summary>
    string Usage { get; }

    /// <summary>Adds what is wrong to the map's problems and returns null, or throws it.</summary>
    Parameter? Read(DistributionRequest request);
}

/// <summary>What a family reads its distribution from.</summary>
/// <param name="Unit">The unit of bare numbers, where the map gives one.</param>
internal sealed record DistributionRequest(
    InputSlot Slot,
    int Line,
    MapReader Map,
    Conversion? Unit,
    StudyFiles Files,
    List<string> Notices
)
{
    private readonly int problemsBefore = Map.Problems.Count;

    public Field Field => Slot.Field;

    /// <summary>Whether a value could not be read. Its problem has been noted.</summary>
    public bool HasProblems => Map.Problems.Count > problemsBefore;

    /// <summary>A number in the input's unit.</summary>
    public double? Value(string key) => Map.Number(key, Field.Unit, Unit);

    /// <summary>A number that the input itself can take.</summary>
    public double? PossibleValue(string key) =>
        Map.Read<double?>(key, node => Slot.RequireWithinBounds(Slot.Parse(node.AsText(), Unit)).Number);
}
