namespace ImpactGrid.Studies.Optimization.Searching;

internal static class WaveSize
{
    /// <summary>The least number of designs from this count up that fills whole waves.</summary>
    public static int RoundUp(int count, int batch) => (count + batch - 1) / batch * batch;
}
