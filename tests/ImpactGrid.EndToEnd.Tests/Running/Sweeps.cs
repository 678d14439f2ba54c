namespace ImpactGrid.EndToEnd.Tests.Running;

/// <summary>Studies for tests of the machinery.</summary>
internal static class Sweeps
{
    /// <summary>Six cases, of which the two with a wall thicker than the radius fail.</summary>
    public const string Small = """
        name: small
        solver: pipe-beam
        parameters:
          diameter: 300 mm
          thickness: [6 mm, 9 mm, 200 mm]
          grade: STK400
          span: 3 m
          impactor_diameter: 1 m
          velocity: [4 m/s, 12 m/s]
        """;

    /// <summary>
    /// A few seconds of solving, so that a fault can land in the middle. Its loads on a support are failed rows.
    /// </summary>
    public const string Long = """
        name: long
        solver: arch
        parameters:
          pipe: [267.4x6.0, 318.5x6.9]
          grade: STK400
          elements: 200
          span: {from: 3 m, to: 8 m, count: 100}
          half_angle: {from: 10 deg, to: 90 deg, count: 100}
          load_position: [0, 0.2, 0.35, 0.5]
        """;

    private static readonly Lazy<string> Clean = new(() =>
    {
        using var site = new Site();
        site.Run("run", site.Scratch.Write("long.yaml", Long)).Succeeded();
        return site.Rows();
    });

    /// <summary>The rows of <see cref="Long"/> from a local run that nothing disturbed.</summary>
    public static string LongRows => Clean.Value;
}
