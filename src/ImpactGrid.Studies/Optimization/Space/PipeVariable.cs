using ImpactGrid.Studies.Optimization.Goals;
using ImpactGrid.Studies.Parameters;

namespace ImpactGrid.Studies.Optimization.Space;

/// <summary>A choice among pipes. A model sees each by its diameter and its thickness.</summary>
internal sealed class PipeVariable : ListVariable
{
    private readonly (double Diameter, double Thickness)[] coordinates;

    public PipeVariable(ValueList list)
        : base(list)
    {
        var pipes = Array.ConvertAll(list.Values, value => value.Pipe);
        var diameters = new ModelAxis(pipes.Min(pipe => pipe.Diameter), pipes.Max(pipe => pipe.Diameter));
        var walls = new ModelAxis(pipes.Min(pipe => pipe.Thickness), pipes.Max(pipe => pipe.Thickness));
        coordinates = Array.ConvertAll(pipes, pipe =>
            (diameters.CoordinateOf(pipe.Diameter), walls.CoordinateOf(pipe.Thickness))
        );
    }

    public override VariableKind Kind => VariableKind.Pipe;

    public override int FeatureCount => 2;

    public override void WriteFeatures(double value, Span<double> features) =>
        (features[0], features[1]) = coordinates[(int)value];

    public override VariableRecord Describe() => new(Parameter.Field.Column, Kind, TextAt(0), TextAt(Last));
}
