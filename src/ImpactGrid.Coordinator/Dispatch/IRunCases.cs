using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>What the dispatcher needs of a run: a job on the database, or a model of one in the simulation.</summary>
internal interface IRunCases
{
    SolveChunk Order(ChunkId chunk);

    /// <summary>Reads a result for cases that are open.</summary>
    /// <returns>What adds its rows to the next commit; null if they are not those of today's cases.</returns>
    /// <exception cref="InvalidDataException">The result is malformed.</exception>
    Action? Unpack(ChunkFinished result);

    /// <summary>Adds an unsolved row to the next commit, for a case that no worker will ever answer.</summary>
    void GiveUp(long index, string reason);
}
