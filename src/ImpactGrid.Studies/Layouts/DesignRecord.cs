using System.Text.Json;
using System.Text.Json.Serialization;

namespace ImpactGrid.Studies.Layouts;

/// <summary>A design as it is stored with its run, so that the analysis never has to guess it.</summary>
/// <param name="Factors">The parameters that it varies, in the study's order.</param>
/// <param name="Details">What only this method has, such as its number of samples.</param>
public sealed record DesignRecord(string Method, IReadOnlyList<Factor> Factors, JsonElement? Details = null)
{
    /// <summary>Null where the factors are drawn independently.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Correlation>? Correlations { get; init; }

    /// <summary>
    /// Whether it draws from lists, and sorted them first. See <see cref="StudySource.ListsAsTyped"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool SortsLists { get; init; }

    /// <inheritdoc cref="Designs.IDesignMethod.GoesInWaves"/>
    [JsonIgnore]
    public bool GoesInWaves => Designs.DesignMethods.All.Any(method => method.Name == Method && method.GoesInWaves);
}

/// <summary>One thing that a design varies.</summary>
/// <param name="Name">The parameter, such as <c>velocity</c>.</param>
/// <param name="Column">The column that shows it, such as <c>velocity_m_s</c>.</param>
/// <param name="Levels">How many values it takes; null where it is continuous or comes from a table.</param>
/// <param name="With">Columns of parameters that step in line with it.</param>
public sealed record Factor(string Name, string Column, long? Levels, IReadOnlyList<string>? With = null)
{
    /// <summary>Whether it is not drawn but named in <c>for_each</c>, so that each value has a sample.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool ForEach { get; init; }
}
