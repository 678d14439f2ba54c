namespace ImpactGrid.Inputs.Errors;

/// <summary>One thing wrong with what the user gave. The message names the cause and the cure.</summary>
public sealed record Problem(string Message, string? File = null, int? Line = null, string? Key = null)
{
    public override string ToString()
    {
        var place =
            Line is null ? File
            : File is null ? $"line {Line}"
            : $"{File}:{Line}";
        return string.Join(": ", new[] { place, Key, Message }.OfType<string>());
    }
}
