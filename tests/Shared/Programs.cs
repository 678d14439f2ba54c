namespace ImpactGrid.Testing;

/// <summary>Other programs on this machine, and their processes.</summary>
internal static class Programs
{
    public static bool IsInstalled(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Join(folder, name)));

    /// <summary>On Linux. One that has ended and waits only to be reaped does not count.</summary>
    public static bool IsRunning(string id)
    {
        try
        {
            var stat = File.ReadAllText($"/proc/{id}/stat");
            return stat[stat.LastIndexOf(')') + 2] is not ('Z' or 'X');
        }
        catch (IOException)
        {
            return false;
        }
    }
}
