using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Solvers;
using ImpactGrid.Storage;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Cli.Control;

/// <summary>
/// Answers the requests that come through the broker, each on a connection of its own so that none holds up a run.
/// </summary>
internal sealed class RequestHandler(Link link, string databasePath, SolverCatalog catalog, TimeProvider clock)
{
    private const int Remembered = 1000;

    private readonly ParcelFetcher fetcher = new(link, clock);
    private readonly OrderedDictionary<Guid, Task<Answer>> recent = [];

    /// <returns>Whether the message was a request, or a piece of a submitted study.</returns>
    public bool Take(Message message)
    {
        if (message is PieceSent piece)
        {
            fetcher.Deliver(piece);
        }
        else if (message is Request request)
        {
            _ = Reply(request);
        }

        return message is PieceSent or Request;
    }

    private async Task Reply(Request request)
    {
        Task<Answer>? work;
        bool repeat;
        lock (recent)
        {
            repeat = recent.TryGetValue(request.Id, out work);
            work ??= Task.Run(() => Carry(request));
            recent[request.Id] = work;
            if (recent.Count > Remembered)
            {
                recent.RemoveAt(0);
            }
        }

        await link.Send(
            request.ReplyTo,
            new RequestAnswered(request.Id, repeat && !work.IsCompleted ? null : await work)
        );
    }

    private async Task<Answer> Carry(Request request)
    {
        try
        {
            var study = request.Verb == Verb.Submit ? await Fetch(request) : null;
            using var store = ResultStore.Open(databasePath);
            var control = new RunControl(store, catalog, handToService: true);
            return study is null ? control.Carry(request, link.SetAside) : control.Submit(study, request.Fresh);
        }
        catch (Exception fault)
        {
            return new Answer(fault is BadInputException ? 2 : 1, fault.Message);
        }
    }

    /// <summary>The study is read from the bytes that were sent. No path in it is ever opened here.</summary>
    private async Task<Study> Fetch(Request request)
    {
        var packed = await fetcher.Fetch(
            request.Subject ?? "",
            request.ReplyTo,
            TimeSpan.FromSeconds(30),
            CancellationToken.None
        );
        var study = StudyReader.Read(
            SourcePacking.Unpack(packed),
            catalog,
            pickedSeed: null,
            request.MaxCases ?? StudyReader.DefaultMaxCases
        );

        // Otherwise a user who has edited a model would be given the old one's results.
        return study.Solver.Identity == request.Solver
            ? study
            : throw new BadInputException(
                $"your solver is {request.Solver}, and the coordinator's is {study.Solver.Identity}. "
                    + "Give both the same, and restart the coordinator."
            );
    }
}
