using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.BuriedPipes;
using ImpactGrid.Solvers.Declarations;
using ImpactGrid.Solvers.Pipes;
using ImpactGrid.Solvers.Verification;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>Wall forces and absorbed energy of a steel pipe from its strains, after Mori and Sato.</summary>
internal sealed class BuriedPipeSolver : Solver
{
    private readonly PipeInputs pipes;
    private readonly DriveInputs drive;
    private readonly Field modulus;
    private readonly Field yieldStress;
    private readonly Field hardening;
    private readonly Field rateLaw;
    private readonly Field fibers;
    private readonly Field axial;
    private readonly Field moment;
    private readonly Field energy;
    private readonly Field rate;
    private readonly Field reached;
    private readonly Field limitStation;
    private readonly Field limitTime;
    private readonly Field limitEnergy;
    private readonly Warning rateCapped;
    private readonly Warning thickWall;
    private readonly Warning largeSquash;

    /// <param name="version">
    /// The two versions solve alike. Version 2 keeps apart the stored results of a release that read a record as
    /// microstrain even where a row above its header gave another unit.
    /// </param>
    public BuriedPipeSolver(int version = 2)
        : base(
            "buried-pipe",
            "The forces in a buried steel pipe's wall and the energy that it absorbs, from its strains, "
                + "and whether it reaches its ultimate limit."
        )
    {
        Version = $"{version}";
        pipes = new PipeInputs(Declaration, "114.3x2");
        modulus = Declaration.Input("youngs_modulus", Unit.Gigapascal, "E", Bounds.Positive, example: "205 GPa");
        yieldStress = new SteelInputs(Declaration).YieldStress;
        hardening = Declaration.Input(
            "hardening_ratio",
            Unit.None,
            "Slope after yield over E, μ",
            new Bounds(0, 1, ExcludesMax: true),
            0.003
        );
        rateLaw = Declaration.Choice(
            "strain_rate",
            "Whether each fiber's yield stress rises with its strain rate (eq. 1)",
            "computed",
            "none"
        );
        fibers = Declaration.Input(
            new Field("fibers", FieldKind.Integer, Unit.None, "Fibers through the wall; odd")
            {
                Bounds = new(3, PipeWall.MaxFibers),
                Default = 101,
            }
        );
        drive = new DriveInputs(Declaration);

        axial = Declaration.Output(
            "max_axial_ratio",
            Unit.None,
            "Largest hoop force over Ny, of either sign, at any time and station"
        );
        moment = Declaration.Output("max_moment_ratio", Unit.None, "Largest moment over Mp, likewise");
        energy = Declaration.Output("max_energy_ratio", Unit.None, "Largest absorbed energy over Uy");
        rate = Declaration.Output("max_strain_rate", BuriedPipeWorking.PerSecond, "Fastest strain rate on a face");
        reached = Declaration.Output(
            new Field("limit_reached", FieldKind.Choice, Unit.None, "Whether a station reached the ultimate limit")
            {
                Choices = ["no", "yes"],
            }
        );
        limitStation = Declaration.Output(
            new Field("limit_station", FieldKind.Text, Unit.None, "The station that reached it first")
            {
                Optional = true,
            }
        );
        limitTime = Declaration.Output(
            "limit_time",
            Unit.Millisecond,
            "When, on the record's clock times time_scale",
            optional: true
        );
        limitEnergy = Declaration.Output(
            "limit_energy_ratio",
            Unit.None,
            "That station's absorbed energy over Uy at that time",
            optional: true
        );

        rateCapped = Declaration.Warning(
            "strain_rate_capped",
            "A strain rate is over 11 /s, the paper's fastest test; the yield stress is held at that rate's"
        );
        thickWall = Declaration.Warning(
            "thick_wall",
            "D/t is under 10, so the strain is not linear through the curved wall"
        );
        largeSquash = Declaration.Warning(
            "large_diameter_change",
            "The ring shortens by over a tenth of its diameter, and its curvature assumes small displacements"
        );
    }

    public override string Version { get; }

    public override IEnumerable<Solver> EarlierVersions => Version == "1" ? [] : [new BuriedPipeSolver(version: 1)];

    public override double SecondsPerCase => 2e-3;

    public override IEnumerable<PaperCheck> Verify() => BuriedPipeChecks.All();

    protected override string? Solve(Case values, SolveContext context, Working? working)
    {
        var reason = pipes.FindImpossible(values)
            ?? (values[fibers] % 2 == 0 ? "fibers must be an odd number" : null)
            ?? drive.FindImpossible(values, pipes.Read(values));
        if (reason is not null)
        {
            return reason;
        }

        var pipe = pipes.Read(values);
        var wall = new PipeWall
        {
            Thickness = pipe.Thickness,
            YoungsModulus = values.Si(modulus),
            YieldStress = values.Si(yieldStress),
            HardeningRatio = values[hardening],
            RateDependent = values.Text(rateLaw) == "computed",
            Fibers = (int)values[fibers],
        };
        var record = drive.Read(values, pipe, context);
        var stations = record
            .Stations.Select(station => (station.Name, Response: wall.Follow(station.History, context.Cancellation)))
            .ToList();

        values[axial] = stations.Max(station => station.Response.MaxAxialRatio);
        values[moment] = stations.Max(station => station.Response.MaxMomentRatio);
        values[energy] = stations.Max(station => station.Response.MaxEnergyRatio);
        values[rate] = stations.Max(station => station.Response.MaxStrainRate);
        var first = stations.MinBy(station => station.Response.Limit?.Time ?? double.PositiveInfinity);
        values[reached] = first.Response.Limit is null ? 0 : 1;
        if (first.Response.Limit is { } limit)
        {
            values.SetText(limitStation, first.Name);
            values.SetSi(limitTime, limit.Time);
            values[limitEnergy] = limit.EnergyRatio;
        }

        values.WarnIf(wall.RateDependent && values[rate] > PipeWall.MaxStrainRate, rateCapped);
        values.WarnIf(pipe.Diameter < 10 * pipe.Thickness, thickWall);
        values.WarnIf(drive.Squash(values, pipe) > 0.1, largeSquash);
        if (working is not null)
        {
            working.Notes.AddRange(record.Remarks);
            BuriedPipeWorking.Write(working, wall, stations);

            // A record does not say where its stations lie, so it has no drawing.
            // The ring has no hoop force and cannot reach the limit, so it would prove nothing to say that it stands.
            if (drive.Squash(values, pipe) is > 0 and var squash)
            {
                working.Drawing = RingSketch.Of(pipe, squash * pipe.Diameter, stations);
            }
            else
            {
                working.Reserve = "no station reaches the ultimate limit, which takes axial force as well as bending";
            }
        }

        return null;
    }
}
