namespace ImpactGrid.Testing;

internal static class Allocation
{
    /// <summary>
    /// The bytes that the work allocates each time. It is the least of a few rounds, because the runtime itself now and
    /// then adds to a thread's count, as when it compiles a loop again. The work's own allocation is in every round.
    /// </summary>
    public static long BytesOf(Action work)
    {
        var least = long.MaxValue;
        for (var round = 0; round < 3; round++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            work();
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return least;
    }
}
