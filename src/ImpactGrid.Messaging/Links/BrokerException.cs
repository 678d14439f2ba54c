using System.Security.Authentication;
using RabbitMQ.Client.Exceptions;

namespace ImpactGrid.Messaging.Links;

/// <summary>Why a broker cannot be used, in words for the user.</summary>
/// <param name="isLasting">Waiting will not mend it: a setting is wrong.</param>
internal sealed class BrokerException(string message, bool isLasting) : Exception(message)
{
    public bool IsLasting { get; } = isLasting;

    public static BrokerException Explain(Exception fault, Broker broker)
    {
        for (var cause = fault; cause is not null; cause = cause.InnerException)
        {
            var refusal = cause switch
            {
                AuthenticationFailureException =>
                    $"refused the login of '{broker.User}'. Check the user and the password",
                AuthenticationException => "has a certificate that is not trusted or not made for that host name. "
                    + "For a private authority, set IMPACTGRID_BROKER_CA_FILE",
                OperationInterruptedException { ShutdownReason.ReplyCode: 530 } =>
                    $"has no such virtual host, or '{broker.User}' may not use it",
                OperationInterruptedException { ShutdownReason: { ReplyCode: 403 } reason } =>
                    $"refused: {reason.ReplyText}",
                _ => null,
            };
            if (refusal is not null)
            {
                return new BrokerException($"the broker {broker} {refusal}.", isLasting: true);
            }
        }

        return new BrokerException(
            $"the broker {broker} cannot be reached: {fault.GetBaseException().Message.TrimEnd('.')}.",
            isLasting: false
        );
    }
}
