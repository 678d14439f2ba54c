namespace ImpactGrid.Inputs.Files;

/// <summary>What was read from a file, when the user should hear how it was read.</summary>
public interface IRemarked
{
    /// <summary>Sentences, such as which parts of the file were passed over.</summary>
    IReadOnlyList<string> Remarks { get; }
}
