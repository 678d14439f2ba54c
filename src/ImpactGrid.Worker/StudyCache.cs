using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Solvers;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Worker;

/// <summary>The studies that a worker is solving for, each fetched and read once.</summary>
/// <param name="shared">Gives a study that a coordinator in this process has read already.</param>
internal sealed class StudyCache(ParcelFetcher fetcher, SolverCatalog catalog, Func<Guid, Study?> shared)
{
    private const int MostStudies = 16;

    private readonly OrderedDictionary<Guid, Task<CaseRunner>> recent = [];

    public Task<CaseRunner> RunnerFor(SolveChunk order, CancellationToken stopping)
    {
        lock (recent)
        {
            if (!recent.Remove(order.Chunk.Run, out var runner) || runner.IsFaulted)
            {
                runner = Task.Run(() => Load(order, stopping), stopping);
            }

            recent.Add(order.Chunk.Run, runner);
            if (recent.Count > MostStudies)
            {
                recent.RemoveAt(0);
            }

            return runner;
        }
    }

    private async Task<CaseRunner> Load(SolveChunk order, CancellationToken stopping)
    {
        var study = shared(order.Chunk.Run)
            ?? StudyReader.Read(
                SourcePacking.Unpack(
                    await fetcher.Fetch(order.Study, order.ReplyTo, TimeSpan.FromMinutes(1), stopping)
                ),
                catalog.With(catalog.EveryVersion.Where(solver => solver.Identity == order.Solver)),
                order.Seed,
                long.MaxValue
            );
        return RowPacking.Signature(study.Layout) == order.Columns
            ? new CaseRunner(study)
            : throw new InvalidDataException("its version of ImpactGrid makes other columns from this study");
    }
}
