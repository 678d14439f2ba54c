using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;

namespace ImpactGrid.Coordinator;

/// <summary>
/// Takes a stored run on from wherever it is, and gives it back once it is complete or a user has canceled it.
/// </summary>
public delegate Task<StoredRun> DriveRun(StoredRun run, Study study, CancellationToken cancellation);
