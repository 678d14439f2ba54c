using ImpactGrid.Solvers;
using ImpactGrid.Studies.Designs;
using static ImpactGrid.Studies.Tests.Designs.Sampling.Sampled;

namespace ImpactGrid.Studies.Tests.Designs.Sampling;

public sealed class SampledDesignTests
{
    private const string EveryKind = """
        solver: pipe-beam
        parameters:
          pipe: {catalog: jis-g3444, min_diameter: 300 mm}
          support: [fixed, simple]
          span: {from: 2 m, to: 4 m, scale: log}
          yield_stress: {distribution: weibull, mean: 300 MPa, cov: 0.1}
          impactor_diameter: {distribution: lognormal, mean: 1 m, std: 0.2 m}
          velocity: {distribution: gumbel, mean: 6 m/s, std: 1 m/s, min: 1 m/s}
          load_position: {distribution: triangular, min: 0.2, mode: 0.5, max: 0.7}
        design:
        """;

    public static TheoryData<string> Designs =>
        [
            "one-at-a-time, steps: 9",
            "monte-carlo, samples: 300, seed: 0",
            "latin-hypercube, samples: 301, seed: 0",
            "sobol-sequence, samples: 300, seed: 0",
            "sobol-indices, samples: 16, seed: 0, second_order: true",
            "morris, trajectories: 30, seed: 0",
        ];

    [Theory]
    [MemberData(nameof(Designs))]
    public void Rows_are_identical_for_any_chunk_size_and_order(string design)
    {
        var text = $"{EveryKind} {{method: {design}}}";
        var count = (int)Read(text).Design.Count;
        var whole = new CaseRunner(Read(text)).Solve(0, count, [], "whole", CancellationToken.None);

        foreach (var size in (int[])[1, 7, 64])
        {
            var runner = new CaseRunner(Read(text));
            foreach (var chunk in Enumerable.Range(0, count).Chunk(size).Reverse())
            {
                var part = runner.Solve(chunk[0], chunk.Length, [], "part", CancellationToken.None);
                Assert.Equal(whole.Numbers.Select(column => column[chunk[0]..(chunk[^1] + 1)]), part.Numbers);
                Assert.Equal(whole.Texts.Select(column => column[chunk[0]..(chunk[^1] + 1)]), part.Texts);
            }
        }

        Assert.All(whole.Messages, Assert.Null);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void Making_a_case_allocates_nothing(string design)
    {
        var study = Read($"{EveryKind} {{method: {design}}}");
        var (indexed, values, count) = (
            (IndexedDesign)study.Design,
            new Case(study.Template.Numbers.Length),
            study.Design.Count
        );
        void FillAllCases()
        {
            for (var index = 0; index < count; index++)
            {
                indexed.Fill(index, values);
            }
        }

        Assert.Equal(0, Allocation.BytesOf(FillAllCases));
    }

    [Fact]
    public void A_Latin_hypercube_has_one_sample_in_each_stratum_for_any_count()
    {
        foreach (var count in Enumerable.Range(1, 70).Concat([255, 256, 257, 1000, 4097]))
        {
            var study = Of($"method: latin-hypercube, samples: {count}, seed: {count}", Unit, Unit);
            Assert.All(["x1", "x2"], column =>
                Assert.Equal(Enumerable.Range(0, count), study.Values(column).Select(x => (int)(x * count)).Order())
            );
        }
    }

    [Theory]
    [InlineData("monte-carlo")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol-sequence")]
    public void Parameters_are_independent_and_a_list_is_equally_likely(string method)
    {
        var study = Of($"method: {method}, samples: 16000, seed: 3", Unit, Unit, "[0, 1, 2, 3]");

        var cells = study
            .Values("x1")
            .Zip(study.Values("x2"), study.Values("x3"))
            .CountBy(x => ((int)(5 * x.First), (int)(5 * x.Second), x.Third))
            .ToList();

        // Chi-squared with 99 degrees of freedom passes 148 one time in a thousand.
        Assert.Equal(100, cells.Count);
        Assert.InRange(cells.Sum(cell => Math.Pow(cell.Value - 160, 2) / 160), 0, 148);
    }

    [Fact]
    public void Seed_zero_is_a_seed_and_a_missing_one_is_picked()
    {
        const string Design = "method: monte-carlo, samples: 5";
        var picked = Of(Design);

        Assert.Equal(Of($"{Design}, seed: 0").Values("x1"), Of($"{Design}, seed: 0").Values("x1"));
        Assert.Empty(Of($"{Design}, seed: 0").Values("x1").Intersect(Of($"{Design}, seed: 1").Values("x1")));
        Assert.Equal(picked.Values("x1"), Of($"{Design}, seed: {picked.Seed}").Values("x1"));
    }

    /// <summary>
    /// A stored run is resumed, and a Morris run is analyzed, by making its cases again. Other numbers here would
    /// corrupt both.
    /// </summary>
    [Theory]
    [InlineData("monte-carlo, samples: 8", 17.2587954454)]
    [InlineData("latin-hypercube, samples: 8", 18.1573494307)]
    [InlineData("sobol-sequence, samples: 8", 17.8925007499)]
    [InlineData("sobol-indices, samples: 16", 977.7428427268)]
    [InlineData("morris, trajectories: 8", 137.3333333333)]
    public void A_seed_gives_the_same_cases_in_every_version(string design, double checksum) =>
        Assert.Equal(
            checksum,
            Of($"method: {design}, seed: 7", Unit, Unit).Values("x2").Select((x, index) => x * (index + 1)).Sum(),
            1e-9
        );

    [Fact]
    public void Each_Morris_step_moves_another_parameter_by_half_its_levels()
    {
        var study = Of(
            "method: morris, trajectories: 40, levels: 6",
            "{from: 0, to: 5}",
            "{from: 0, to: 5}",
            "[0, 1, 2, 3, 4, 5, 6]"
        );

        Assert.All(["x1", "x2", "x3"], column =>
            Assert.All(study.Values(column).Chunk(4), path =>
                Assert.Equal(
                    [0, 0, 3],
                    path.Zip(path.Skip(1), (from, to) => Math.Round(Math.Abs(to - from), 9)).Order()
                )
            )
        );
    }

    [Fact]
    public void One_at_a_time_starts_at_the_nominal_case_and_never_repeats_it()
    {
        var study = Of(
            "method: one-at-a-time, steps: 3",
            "{from: 0.1, to: 0.5}",
            "{from: 0, to: 4, nominal: 1}",
            "[7, 8, 9]"
        );

        Assert.Equal(
            [(0.3, 1, 8), (0.1, 1, 8), (0.5, 1, 8), (0.3, 0, 8), (0.3, 2, 8), (0.3, 4, 8), (0.3, 1, 7), (0.3, 1, 9)],
            study.Values("x1").Zip(study.Values("x2"), study.Values("x3"))
        );
    }

    [Theory]
    [InlineData("sobol-indices, samples: 1000", "design.samples", "Use 512 or 1024.")]
    [InlineData("morris, levels: 5", "design.levels", "Use 4 or 6.")]
    [InlineData("latin-hypercube", "design.samples", "missing")]
    [InlineData("monte-carlo, samples: 0", "design.samples", "whole number from 1")]
    [InlineData("monte-carlo, samples: 1e9", "design", "--max-cases")]
    [InlineData("one-at-a-time, steps: 1", "design.steps", "whole number from 2")]
    public void A_bad_option_is_refused_with_its_cure(string design, string key, string cure)
    {
        var problem = Refusal(() => Of($"method: {design}"));

        Assert.Equal((6, key), (problem.Line, problem.Key));
        Assert.Contains(cure, problem.Message);
    }

    [Fact]
    public void A_sample_of_fixed_values_is_refused() =>
        Assert.Contains(
            "needs something to vary",
            Refusal(() => Of("method: sobol-sequence, samples: 8", "1")).Message
        );
}
