using System.Globalization;
using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers;
using ImpactGrid.Studies.Layouts;

namespace ImpactGrid.Studies.Tests.Reading;

/// <summary>Reads and solves studies of the <see cref="ToySolver"/>.</summary>
internal static class Toy
{
    public static SolverCatalog Solvers { get; } = SolverCatalog.BuiltIn.With(new ToySolver());

    /// <param name="text">All but the solver, which goes last so that lines keep their numbers.</param>
    public static Study Read(string text, params (string Name, string Text)[] files) =>
        StudyReader.Read(
            new StudySource(
                "toy.yaml",
                text + "\nsolver: toy\n",
                [.. files.Select(file => new InputFile(file.Name, Encoding.UTF8.GetBytes(file.Text)))]
            ),
            Solvers,
            null
        );

    public static Study ReadTable(string cases, string more = "") =>
        Read($"design: {{method: table, cases: cases.csv}}\n{more}", ("cases.csv", cases));

    public static Problem OnlyProblem(Func<Study> read) =>
        Assert.Single(Assert.Throws<BadInputException>(read).Problems);

    public static RowBatch Solve(this Study study) =>
        new CaseRunner(study).Solve(0, (int)study.Design.Count, [], "test", CancellationToken.None);

    public static double[] Numbers(this Study study, string column) =>
        study.Solve().NumbersOf(study.Layout.Find(column)!);

    /// <summary>Any column, as the view would show it.</summary>
    public static string?[] Texts(this Study study, string name)
    {
        var column = study.Layout.Find(name)!;
        return column.Type != ColumnType.Text
                ?
                [
                    .. study
                        .Numbers(name)
                        .Select(value => double.IsNaN(value) ? null : value.ToString(CultureInfo.InvariantCulture)),
                ]
            : column.Varies ? study.Solve().Texts[study.Layout.StoredTexts.ToList().IndexOf(column)]
            : [.. Enumerable.Repeat(column.FixedText, (int)study.Design.Count)];
    }

    public static string Joined(this Study study, string column) => string.Join('|', study.Texts(column));
}
