namespace ImpactGrid.Solvers.Declarations;

/// <summary>A named way in which a solved case can lie outside a method's tested range.</summary>
/// <param name="Bit">Its place in <see cref="Case.Warnings"/>.</param>
public sealed record Warning(string Name, string Description, int Bit)
{
    public bool IsIn(long warnings) => (warnings >> Bit & 1) != 0;
}
