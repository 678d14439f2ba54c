using ImpactGrid.Messaging.Contracts;

namespace ImpactGrid.Coordinator.Dispatch;

/// <summary>
/// What the <see cref="Dispatcher"/> asks of its surroundings: a link and a database in a real coordinator, a model of
/// them in the simulation.
/// </summary>
internal interface IDispatchEffects
{
    /// <summary>The name that workers answer to.</summary>
    string Address { get; }

    /// <summary>False for a worker in our own process, which cannot be lost or arrive late.</summary>
    bool HasRemoteWorkers { get; }

    bool IsConnected { get; }

    /// <summary>Sends once. What is lost shows in the workers' reports, and is sent again.</summary>
    void Send(string to, Message message);

    /// <summary>Whether a run is known to be complete or canceled.</summary>
    bool HasEnded(Guid run);
}
