using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Tests.Structures;

/// <summary>Studies of frames, read and solved in this process.</summary>
internal static class FrameStudies
{
    /// <summary>The frame of the reference tables. Every value can be replaced by an argument.</summary>
    public const string Braced = """
        solver: frame
        variables: {front: 406.4x12.7, back: 318.5x10.3, height: 6 m, base: 4 m}
        frame:
          joints:
            A: {at: [0 m, 0 m], support: fixed}
            B: {at: [=base, 0 m], support: fixed}
            C: {at: [0 m, =height / 2]}
            D: {at: [0 m, =height]}
            E: {at: [=base / 2, =height / 2]}
          members:
            lower: {from: A, to: C, pipe: =front}
            upper: {from: C, to: D, pipe: =front}
            foot: {from: B, to: E, pipe: =back}
            raker: {from: E, to: D, pipe: =back}
            strut: {from: C, to: E, pipe: =back}
        parameters: {member: upper, yield_stress: 315 MPa, impactor_diameter: 1.2 m, velocity: 7 m/s}
        """;

    public static Study Read(string yaml, params InputFile[] files) =>
        StudyReader.Read(new StudySource("study.yaml", yaml, files), SolverCatalog.BuiltIn, pickedSeed: 1);

    public static string Refusal(string yaml) => Assert.Throws<BadInputException>(() => Read(yaml)).Message;

    /// <summary>The study with one piece of its text replaced, which must be there.</summary>
    public static string With(this string yaml, string old, string replacement)
    {
        Assert.Contains(old, yaml, StringComparison.Ordinal);
        return yaml.Replace(old, replacement, StringComparison.Ordinal);
    }

    /// <param name="arguments">As typed after <c>solve STUDY</c>, divided at spaces.</param>
    public static Outcome Solve(Study study, string arguments = "")
    {
        var given = StudyCase.Read(study, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        study.Model.Run(given.Values, SolveContext.Empty);
        return new Outcome(study.Model, given.Values);
    }

    public sealed record Outcome(Solver Solver, Case Values)
    {
        public double this[string name] => Values[Solver.Declaration.Find(name)!];

        public string? Text(string name) => Values.Text(Solver.Declaration.Find(name)!);
    }
}
