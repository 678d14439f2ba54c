namespace ImpactGrid.Testing;

internal static class Posix
{
    /// <summary>Skips the running test on Windows.</summary>
    /// <param name="need">What the test does that Windows cannot, such as "sends a signal".</param>
    public static void Require(string need)
    {
        if (OperatingSystem.IsWindows())
        {
            // xUnit takes this prefix as a request to skip. The benchmarks share this file, and have no Assert.
            throw new PlatformNotSupportedException($"$XunitDynamicSkip$This test {need}, which needs a POSIX system.");
        }
    }
}
