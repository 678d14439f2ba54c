using System.Threading.Channels;
using ImpactGrid.Messaging.Contracts;
using ImpactGrid.Messaging.Links;
using ImpactGrid.Messaging.Parcels;
using Microsoft.Extensions.Logging.Abstractions;

namespace ImpactGrid.Messaging;

/// <summary>Puts a user's requests to a coordinator through the broker, one at a time.</summary>
public sealed class CoordinatorClient : IAsyncDisposable
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(2);

    /// <summary>Longer than a request lives in the queue, so one that we gave up on is not carried out later.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(16);

    private readonly BrokerLink link;
    private readonly string coordinator;
    private readonly Channel<RequestAnswered> answers = Channel.CreateUnbounded<RequestAnswered>();

    public CoordinatorClient(Broker broker, string coordinator)
    {
        this.coordinator = coordinator;
        link = new BrokerLink(broker, Address.NewClient(), TimeProvider.System, NullLogger<BrokerLink>.Instance)
        {
            Receiver = Receive,
        };
    }

    /// <summary>The study that the coordinator may fetch from us.</summary>
    public Parcel? Offered { get; set; }

    public Task Connect(CancellationToken cancellation) => link.OpenWithin(TimeSpan.FromSeconds(3), cancellation);

    /// <exception cref="TimeoutException">No coordinator of that name answers.</exception>
    public async Task<Answer> Ask(Request request, CancellationToken cancellation)
    {
        request = request with { ReplyTo = link.Address.Name };
        for (var silence = TimeSpan.Zero; silence < Patience; silence += AskAgainAfter)
        {
            if (silence + request.Lifetime < Patience)
            {
                await link.Send(Address.OfCoordinator(coordinator).Name, request, cancellation);
            }

            using var round = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            round.CancelAfter(AskAgainAfter);
            try
            {
                await foreach (
                    var answered in answers.Reader.ReadAllAsync(round.Token).Where(each => each.Id == request.Id)
                )
                {
                    silence = TimeSpan.Zero;
                    if (answered.Answer is { } answer)
                    {
                        return answer;
                    }
                }
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                // The round is over.
            }
        }

        throw new TimeoutException(
            link.Trouble
                ?? $"no coordinator named '{coordinator}' answers on the broker. "
                    + "Start `impactgrid coordinator` there, or name it with --coordinator."
        );
    }

    public ValueTask DisposeAsync() => link.DisposeAsync();

    private Task Receive(Message message) =>
        message switch
        {
            RequestAnswered answered => answers.Writer.WriteAsync(answered).AsTask(),
            SendPiece request when Offered?.Answer(request) is { } piece => link.Send(request.ReplyTo, piece),
            _ => Task.CompletedTask,
        };
}
