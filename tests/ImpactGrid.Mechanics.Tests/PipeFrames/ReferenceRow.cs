using System.Globalization;
using ImpactGrid.Mechanics.PipeFrames;
using ImpactGrid.Mechanics.Pipes;

namespace ImpactGrid.Mechanics.Tests.PipeFrames;

/// <summary>One row of a table in tests/reference/dynamics.</summary>
internal sealed class ReferenceRow(string table, Dictionary<string, string> cells)
{
    public static IEnumerable<ReferenceRow> Read(string table)
    {
        var lines = File.ReadAllLines(Repository.PathOf("tests", "reference", "dynamics", $"{table}.csv"));
        var headings = lines[0].Split(',');
        return lines.Skip(1).Select(line => new ReferenceRow(table, headings.Zip(line.Split(',')).ToDictionary()));
    }

    public double Expected(string quantity) => Number($"expected {quantity}");

    public StruckFrame Model()
    {
        var impactor = StruckFrame.Boulder(Number("impactor_diameter_mm") / 1e3, Number("velocity_m_s"));
        impactor = impactor with { Mass = Number("impactor_mass_kg", impactor.Mass) };
        var (stress, position) = (Number("yield_stress_mpa") * 1e6, Number("load_position", 0.5));
        var dentEffects = cells.GetValueOrDefault("dent_effects") != "none";
        if (table.StartsWith("frame", StringComparison.Ordinal))
        {
            var blow = new Blow(cells["member"] == "lower" ? 0 : 1, position, 0);
            var size = (Number("height_m"), Number("base_m"));
            var braced = StruckFrame.Braced(Pipe("front"), Pipe("back"), size, stress, blow, impactor);
            return braced with { DentEffects = dentEffects };
        }

        var span = Number("span_mm") / 1e3;
        var rise = Number("rise_mm", 0) / 1e3 + Number("rise_ratio", 0) * span;
        var slides = cells.GetValueOrDefault("axial") == "free";
        var (left, right) = cells.GetValueOrDefault("support", "fixed") switch
        {
            "fixed" => (JointSupport.Fixed, slides ? JointSupport.Guided : JointSupport.Fixed),
            "cantilever" => (JointSupport.Fixed, JointSupport.None),
            _ => (JointSupport.Pinned, slides ? JointSupport.Roller : JointSupport.Pinned),
        };
        var lineLoad = Number("line_load_kn_m", 0) * 1e3;
        var single = StruckFrame.Span(Pipe("pipe"), span, impactor, position, rise, left, right, stress, lineLoad);
        return single with { DentEffects = dentEffects };
    }

    public override string ToString() => string.Join(',', cells.Values);

    private static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private double Number(string heading, double absent = double.NaN) =>
        cells.TryGetValue(heading, out var text) ? Parse(text) : absent;

    private PipeSection Pipe(string heading)
    {
        var size = Array.ConvertAll(cells[heading].Split('x'), Parse);
        return new PipeSection(size[0] / 1e3, size[1] / 1e3).AfterWallLoss(Number("wall_loss_mm", 0) / 1e3);
    }
}
