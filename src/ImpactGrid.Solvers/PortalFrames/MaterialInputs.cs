using ImpactGrid.Inputs.Units;
using ImpactGrid.Mechanics.PortalFrames;
using ImpactGrid.Solvers.Declarations;

namespace ImpactGrid.Solvers.PortalFrames;

/// <summary>
/// Declares <c>material</c> and the constants of Table 2, each of which it sets unless the user does.
/// </summary>
internal sealed class MaterialInputs
{
    private static readonly FrameMaterial[] Table2 =
    [
        FrameMaterial.MildSteel,
        FrameMaterial.Aluminum,
        FrameMaterial.Copper,
    ];

    private readonly Field material;
    private readonly Field yieldStress;
    private readonly Field modulus;
    private readonly Field alpha;
    private readonly Field rho;
    private readonly Field a;
    private readonly Field b;
    private readonly Field c;

    public MaterialInputs(Declaration declaration)
    {
        material = declaration.Choice(
            "material",
            "Sets each constant below that is not given, from the paper's Table 2",
            "mild-steel",
            "aluminum",
            "copper"
        );
        yieldStress = declaration.Input("yield_stress", Unit.Megapascal, "σ0", Bounds.Positive);
        modulus = declaration.Input("youngs_modulus", Unit.Gigapascal, "E", Bounds.Positive);
        a = declaration.Input(
            "elastic_slope",
            Unit.None,
            "a, the first slope of the bilinear fit (eq. 7)",
            Bounds.Positive
        );
        b = declaration.Input("plastic_slope", Unit.None, "b, its second slope", Bounds.NotNegative);
        c = declaration.Input("plastic_intercept", Unit.None, "c, the second line's value at no sway", Bounds.Positive);
        var d = declaration.Input(
            "elastic_limit",
            Unit.None,
            "d, where the lines meet, in units of x0; it sets c = d (a − b)",
            Bounds.Positive,
            optional: true
        );
        alpha = declaration.Input(
            "hardening_ratio",
            Unit.None,
            "α: the static curve follows eq. 1",
            new Bounds(0, 1, ExcludesMax: true),
            optional: true
        );
        rho = declaration.Input(
            "rounding_constant",
            Unit.None,
            "ρ: the static curve follows eq. 2",
            Bounds.Positive,
            optional: true
        );
        declaration.OneOf(c, d);
        declaration.OneOf(alpha, rho);

        void Usual(Field target, Func<FrameMaterial, double> inSi) =>
            declaration.Derive(target, [material], values => inSi(Named(values)) / target.Unit.InSi);
        Usual(yieldStress, named => named.YieldStress);
        Usual(modulus, named => named.YoungsModulus);
        Usual(a, named => named.ElasticSlope);
        Usual(b, named => named.PlasticSlope);
        declaration.Derive(c, [d, a, b], values => values[d] * (values[a] - values[b]));
        Usual(c, named => named.PlasticIntercept);
    }

    public bool IsAluminum(Case values) => ReferenceEquals(Named(values), FrameMaterial.Aluminum);

    /// <summary>Whether a constant that shapes only the static curve was given.</summary>
    public bool HasOwnCurve(Case values) => values.Has(alpha) || values.Has(rho);

    public FrameMaterial Read(Case values) =>
        new()
        {
            YieldStress = values.Si(yieldStress),
            YoungsModulus = values.Si(modulus),
            ElasticSlope = values[a],
            PlasticSlope = values[b],
            PlasticIntercept = values[c],
            HardeningRatio = values.Has(alpha) ? values[alpha] : Named(values).HardeningRatio,
            Rounding =
                values.Has(rho) ? values[rho]
                : values.Has(alpha) ? null
                : Named(values).Rounding,
        };

    private FrameMaterial Named(Case values) => Table2[(int)values[material]];
}
