using ImpactGrid.Solvers;
using ImpactGrid.Studies;

namespace ImpactGrid.Benchmarks;

/// <summary>How a frame's cost grows with its elements, and what the example's optimum takes.</summary>
internal sealed class FrameBenchmark : IBenchmark
{
    public string Name => "frame";

    public IEnumerable<Figure> Measure(Scratch scratch)
    {
        foreach (var bays in new[] { 2, 5, 12, 25 })
        {
            var study = StudyReader.Read(scratch.Write("bays.yaml", RowOfBays(bays)), SolverCatalog.BuiltIn);
            var elements = 10 * (2 * bays + 1);
            var milliseconds = CpuTimeOfCase(study).TotalMilliseconds;
            yield return new Figure(
                $"a frame of {elements} elements, a case",
                $"{milliseconds:F2} ms of CPU, {1e3 * milliseconds / elements:F1} µs an element",
                "the same for an element at every size"
            );
        }

        var cost = Cost.OfTool(scratch, "run", Repository.PathOf("studies", "braced-frame.yaml"));
        var best = Tool.Run(scratch.Folder, "analyze", "1", "--json").Json.GetProperty("best")[0];
        yield return new Figure(
            $"the optimum of `braced-frame`, {best.GetProperty("mass_kg").GetDouble():F0} kg",
            $"{cost.Seconds:F1} s ({cost.CpuSeconds:F1} s of CPU), {cost.PeakMegabytes:F0} MB",
            "under 60 s"
        );
    }

    /// <summary>The best of several rounds, since the first ones also compile the code.</summary>
    private static TimeSpan CpuTimeOfCase(Study study)
    {
        const int Cases = 50;
        var values = new Case(study.Template.Numbers.Length);
        var best = TimeSpan.MaxValue;
        for (var round = 0; round < 8; round++)
        {
            var start = Environment.CpuUsage.TotalTime;
            for (var count = 0; count < Cases; count++)
            {
                values.Reset(study.Template);
                study.Model.Run(values, SolveContext.Empty);
            }

            best = TimeSpan.FromTicks(Math.Min(best.Ticks, (Environment.CpuUsage.TotalTime - start).Ticks));
        }

        return values.UnsolvedReason is { } reason ? throw new InvalidOperationException(reason) : best / Cases;
    }

    /// <summary>
    /// Portals side by side, struck on the first beam. The frame grows while its elements and the blow stay the same,
    /// and so does the number of steps in time.
    /// </summary>
    private static string RowOfBays(int bays)
    {
        List<string> joints = [];
        List<string> members = [];
        for (var post = 0; post <= bays; post++)
        {
            joints.Add($"    foot{post}: {{at: [{4 * post} m, 0 m], support: fixed}}\n");
            joints.Add($"    head{post}: {{at: [{4 * post} m, 4 m]}}\n");
            members.Add($"    post{post}: {{from: foot{post}, to: head{post}, pipe: 406.4x12.7}}\n");
            if (post > 0)
            {
                members.Add($"    beam{post}: {{from: head{post - 1}, to: head{post}, pipe: 406.4x12.7}}\n");
            }
        }

        return $"solver: frame\nframe:\n  joints:\n{string.Concat(joints)}  members:\n{string.Concat(members)}"
            + "parameters: {member: beam1, direction: -90 deg, grade: STK490, impactor_diameter: 1.2 m, "
            + "velocity: 8 m/s}";
    }
}
