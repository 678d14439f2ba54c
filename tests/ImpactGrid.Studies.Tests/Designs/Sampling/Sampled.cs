using ImpactGrid.Inputs.Errors;
using ImpactGrid.Solvers;

namespace ImpactGrid.Studies.Tests.Designs.Sampling;

/// <summary>Small sampled studies, read from text as a user's are.</summary>
internal static class Sampled
{
    public const string Unit = "{from: 0, to: 1}";

    /// <summary>x1 is on line 3 and the design on line 6.</summary>
    public static Study Of(string design, string x1 = Unit, string x2 = "0", string x3 = "0") =>
        Read($"solver: ishigami\nparameters:\n  x1: {x1}\n  x2: {x2}\n  x3: {x3}\ndesign: {{{design}}}");

    public static Study Read(string text) =>
        StudyReader.Read(new StudySource("sampled.yaml", text, []), SolverCatalog.BuiltIn, pickedSeed: null);

    public static double[] Values(this Study study, string column) =>
        new CaseRunner(study).Inputs(0, (int)study.Design.Count, []).NumbersOf(study.Layout.Find(column)!);

    public static Problem Refusal(Func<Study> read) => Assert.Single(Assert.Throws<BadInputException>(read).Problems);
}
