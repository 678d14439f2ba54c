using System.Globalization;

namespace ImpactGrid.Benchmarks;

/// <summary>What a whole process cost, start-up included, as GNU time reports it.</summary>
internal sealed record Cost(double Seconds, double CpuSeconds, double PeakMegabytes, string Output)
{
    public static Cost OfTool(Scratch scratch, params string[] arguments) =>
        Of(scratch, "dotnet", [Tool.Assembly, .. arguments]);

    public static Cost Of(Scratch scratch, string program, params string[] arguments)
    {
        var report = scratch.PathOf("time.txt");
        using var timed = Tool.StartProgram(
            "/usr/bin/time",
            scratch.Folder,
            new Dictionary<string, string>(),
            ["-o", report, "-f", "%e %U %S %M", program, .. arguments]
        );
        var output = timed.Wait().Succeeded().Output;
        var figures = File.ReadAllText(report)
            .Split(' ')
            .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
            .ToArray();
        return new Cost(figures[0], figures[1] + figures[2], figures[3] * 1024 / 1e6, output);
    }
}
