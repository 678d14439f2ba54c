namespace ImpactGrid.Inputs.Files;

/// <summary>Writes text so that a shell takes it as one word, whatever it holds.</summary>
public static class ShellWord
{
    public static string ForPosix(string text) =>
        IsPlain(text) ? text : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>A path for the shells of this machine. On Windows no path holds a double quote.</summary>
    public static string ForThisSystem(string path) =>
        OperatingSystem.IsWindows() && !IsPlain(path) ? $"\"{path}\"" : ForPosix(path);

    private static bool IsPlain(string text) =>
        text.Length > 0 && text.All(letter => char.IsLetterOrDigit(letter) || letter is '.' or '/' or '-' or '_');
}
