using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.BuriedPipes;
using ImpactGrid.Solvers.Workings;

namespace ImpactGrid.Solvers.BuriedPipes;

/// <summary>The intermediate values of one buried pipe, and the time histories of the paper's Figs. 6 to 8.</summary>
internal static class BuriedPipeWorking
{
    public static readonly Unit PerSecond = new("1/s", 1);

    public static void Write(
        Working working,
        PipeWall wall,
        IReadOnlyList<(string Name, WallResponse Response)> stations
    )
    {
        if (stations.FirstOrDefault(station => station.Response.Limit is not null).Name is { } failed)
        {
            working.Collapse = $"the wall reaches its ultimate limit at station {failed}";
        }

        working.Add("εy", "Static yield strain", wall.YieldStrain, Unit.None, "σy / E");
        working.Add("Ny", "Yield force of a unit length", wall.YieldForce, Unit.KilonewtonPerMeter, "t σy");
        working.Add("Mp", "Plastic moment of a unit length", wall.PlasticMoment, new Unit("kN*m/m", 1e3), "t² σy / 4");
        working.Add(
            "Uy",
            "Energy at first yield in bending",
            wall.YieldEnergy,
            new Unit("J/m2", 1),
            "E εy² t / 6, Table 3"
        );
        if (wall.RateDependent)
        {
            var fastest = stations.Max(station => station.Response.MaxStrainRate);
            working.Add(
                "σyd/σy",
                "Rise in yield stress at the fastest rate",
                PipeWall.YieldFactor(fastest),
                Unit.None,
                "mean of eqs. 1a and 1b"
            );
        }

        foreach (var (name, response) in stations)
        {
            working.Add("N/Ny", $"{name}: largest hoop force", response.MaxAxialRatio, Unit.None, "eq. 3a");
            working.Add("M/Mp", $"{name}: largest moment", response.MaxMomentRatio, Unit.None, "eq. 3b");
            working.Add("U/Uy", $"{name}: largest absorbed energy", response.MaxEnergyRatio, Unit.None, "eqs. 4 and 5");
            if (response.Limit is { } limit)
            {
                working.Add(
                    "tu",
                    $"{name}: time of the ultimate limit",
                    limit.Time,
                    Unit.Millisecond,
                    "U first at 98% of its largest"
                );
            }
        }

        var time = Series.FromSi("time", Unit.Millisecond, stations[0].Response.Times);
        void Plot(string name, string title, Func<WallResponse, IReadOnlyList<double>> ratios) =>
            working.Curves.Add(
                new Curve(
                    name,
                    title,
                    [time, .. stations.Select(station => new Series(station.Name, Unit.None, ratios(station.Response)))]
                )
            );
        Plot("energy-ratio", "Absorbed energy U/Uy at each station", response => response.EnergyRatios);
        Plot("moment-ratio", "Moment M/Mp at each station", response => response.MomentRatios);
        Plot("axial-ratio", "Hoop force N/Ny at each station", response => response.AxialRatios);
    }
}
