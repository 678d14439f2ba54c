using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using ImpactGrid.Studies.Tests.Reading;

namespace ImpactGrid.Studies.Tests.Designs.Grids;

public class GridTests
{
    private const string Three =
        "parameters: {span: [1 mm, 2 mm], elements: [7, 8], rise: [3 mm, 4 mm], velocity: [1 m/s, 2 m/s, 3 m/s]}\n";

    [Fact]
    public void The_last_parameter_varies_fastest()
    {
        var study = Toy.Read("parameters: {rise: [1 mm, 2 mm], span: [3 mm, 4 mm, 5 mm]}");
        Assert.Equal([3, 4, 5, 6, 8, 10], study.Numbers("area"));
    }

    [Fact]
    public void Parameters_that_go_together_are_one_factor_at_the_place_of_the_first()
    {
        var study = Toy.Read(
            "parameters: {span: [1 mm, 2 mm], elements: [7, 8], rise: [3 mm, 4 mm]}\ndesign: {together: [[rise, span]]}"
        );
        Assert.Equal(("3|3|8|8", "7|8|7|8"), (study.Joined("area"), study.Joined("elements")));
        Assert.Equal(["span", "elements"], study.Layout.Design.Factors.Select(factor => factor.Name));
        Assert.Equal(["rise_mm"], study.Layout.Design.Factors[0].With);
    }

    [Theory]
    [InlineData("[[span, velocity]]", "span has 2 and velocity has 3")]
    [InlineData("[[span, rise], [rise, elements]]", "named twice")]
    [InlineData("[[span, rize]]", "Did you mean rise?")]
    public void A_bad_group_is_refused(string groups, string cause) =>
        Assert.Contains(
            cause,
            Toy.OnlyProblem(() => Toy.Read($"{Three}design: {{together: {groups}}}")).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(10_001, "100,020,001 cases")]
    [InlineData(4_000_000_000, "16,000,000,000,000,000,000 cases")]
    public void Too_many_cases_are_refused_with_their_count(long levels, string count)
    {
        var range = $"{{from: 1 m, to: 2 m, count: {levels}}}";
        Assert.Contains(
            count,
            Toy.OnlyProblem(() => Toy.Read($"parameters: {{span: {range}, rise: {range}}}")).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Any_case_of_a_huge_grid_is_made_without_allocating()
    {
        const string text =
            "solver: toy\nparameters: {pipe: {catalog: jis-g3444}, span: {from: 1 mm, to: 1000 km, step: 1 mm}}";
        var study = StudyReader.Read(new StudySource("a.yaml", text, []), Toy.Solvers, null, long.MaxValue);
        var (design, values) = ((IndexedDesign)study.Design, new Case(study.Template.Numbers.Length));
        design.Fill(0, values);
        var allocated = Allocation.BytesOf(() =>
        {
            design.Fill(design.Count - 2, values);
        });

        Assert.Equal(0, allocated);
        Assert.Equal(
            (128_000_000_000, 999_999_999, 1016),
            (
                design.Count,
                values[study.Solver.Declaration.Find("span")!],
                values[study.Solver.Declaration.Find("diameter")!]
            )
        );
    }
}
