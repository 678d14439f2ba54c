using System.CommandLine;
using ImpactGrid.Cli.Control;
using ImpactGrid.Coordinator.Jobs;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Parcels;
using ImpactGrid.Storage;
using ImpactGrid.Storage.Runs;
using ImpactGrid.Studies;
using ImpactGrid.Studies.Packing;

namespace ImpactGrid.Cli.Running;

/// <summary>Carries out a control command on the database, or through the broker, and prints the answer.</summary>
internal sealed class ControlSession(ParseResult parsed, CancellationToken cancellation)
{
    public static async Task<int> Run(ParseResult parsed, Request request, Study? study = null)
    {
        using var interruption = new Interruption();
        var session = new ControlSession(parsed, interruption.Token);

        // A database named on the command line outranks a broker that is only in the environment.
        var broker =
            parsed.GetValue(CommonOptions.Database) is not null && parsed.GetValue(ClusterOptions.Broker) is null
                ? null
                : parsed.NamedBroker();
        try
        {
            return parsed.Print(
                await (
                    broker is null ? session.OnDatabase(request, study) : session.ThroughBroker(broker, request, study)
                )
            );
        }
        catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
        {
            throw new OperationFailedException("stopped waiting. A run that the coordinator has taken goes on.");
        }
    }

    public static Request Ask(Verb verb, string? run = null) => new(Guid.NewGuid(), "", verb, run);

    private async Task<Answer> OnDatabase(Request request, Study? study)
    {
        using var store = study is null
            ? ResultStore.Open(parsed.DatabasePath())
            : ResultStore.OpenOrCreate(parsed.DatabasePath());
        var served = RunLock.IsServiceHeld(store.Database);
        var queues = served || (study is not null && !parsed.GetValue(ClusterOptions.Wait));
        var control = new RunControl(store, parsed.Catalog(), queues);
        var answer = study is null ? control.Carry(request) : control.Submit(study, request.Fresh);
        if (!answer.Pending || served)
        {
            return await Follow(answer, next => Task.FromResult(control.Carry(next)));
        }

        if (queues)
        {
            Console.Error.WriteLine(
                "No coordinator is running on this database. "
                    + $"The run waits for: impactgrid coordinator{parsed.DatabaseFlag()}"
            );
            return answer;
        }

        Console.Error.WriteLine(answer.Text);
        var run = store.Runs.ByNumber(answer.Run!.Value)!;
        run = await new ForegroundRun(parsed, broker: null).Drive(
            run,
            StoredStudies.Load(store, run, parsed.Catalog()),
            cancellation
        );
        return RunControl.Summary(store, run, parsed.DatabaseFlag());
    }

    private async Task<Answer> ThroughBroker(Broker broker, Request request, Study? study)
    {
        await using var client = new CoordinatorClient(broker, parsed.CoordinatorName());
        client.Offered = study is null ? null : new Parcel(SourcePacking.Pack(study.Source));
        await client.Connect(cancellation);
        request = request with { Subject = client.Offered?.Hash ?? request.Subject, Solver = study?.Solver.Identity };
        return await Follow(await client.Ask(request, cancellation), AskPatiently);

        // The run is safe with the coordinator, so a wait outlasts a restart of it or of the broker.
        async Task<Answer> AskPatiently(Request next)
        {
            try
            {
                return await client.Ask(next, cancellation);
            }
            catch (TimeoutException silence)
            {
                return new Answer(0, $"Still waiting: {silence.Message}", Pending: true);
            }
        }
    }

    private async Task<Answer> Follow(Answer first, Func<Request, Task<Answer>> ask)
    {
        if (first.Run is null || !parsed.GetValue(ClusterOptions.Wait))
        {
            return first;
        }

        var (answer, shown) = (first, "");
        for (var polls = 0; polls == 0 || answer.Pending; polls++)
        {
            if (answer.Text != shown)
            {
                Console.Error.WriteLine(shown = answer.Text);
            }

            await Task.Delay(Math.Min(polls * 200, 5000), cancellation);
            answer = await ask(Ask(Verb.Summary, $"{first.Run}"));
        }

        return answer;
    }
}
