using System.CommandLine;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Messaging.Links;

namespace ImpactGrid.Cli.Running;

/// <summary>Options of the commands that solve, or that talk to a broker.</summary>
internal static class ClusterOptions
{
    private const int MostThreads = 1024;

    public static readonly Option<string> Broker = new("--broker")
    {
        Description = "amqp[s]://user:password@host:port/vhost [default: IMPACTGRID_BROKER]",
        HelpName = "URL",
    };

    public static readonly Option<string> Coordinator = new("--coordinator")
    {
        Description = "Tells apart coordinators that share a broker [default: IMPACTGRID_COORDINATOR, else default]",
        HelpName = "NAME",
    };

    public static readonly Option<int?> Threads = new("--threads")
    {
        Description = "Cases solved at once [default: one for each core]",
        HelpName = "N",
    };

    public static readonly Option<bool> Fresh = new("--fresh")
    {
        Description = "Make a new run even if this study has one",
    };

    public static readonly Option<bool> Wait = new("--wait")
    {
        Description = "Wait for the run to end, and print its summary",
    };

    public static int ThreadCount(this ParseResult parsed) =>
        parsed.GetValue(Threads) switch
        {
            null => Environment.ProcessorCount,
            >= 1 and <= MostThreads and var threads => threads,
            _ => throw new BadInputException($"--threads must be from 1 to {MostThreads}."),
        };

    public static string CoordinatorName(this ParseResult parsed) =>
        (parsed.Setting(Coordinator, "IMPACTGRID_COORDINATOR") ?? "default") is { Length: > 0 and <= 64 } name
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_' or '.')
            ? name
            : throw new BadInputException(
                "--coordinator takes up to 64 ASCII letters, digits, hyphens, underscores and dots."
            );

    /// <summary>Null where no broker is named.</summary>
    public static Broker? NamedBroker(this ParseResult parsed)
    {
        try
        {
            return (parsed.GetValue(Broker) ?? Secret("IMPACTGRID_BROKER")) is { } url
                ? new Broker(url, Secret("IMPACTGRID_BROKER_USER"), Secret("IMPACTGRID_BROKER_PASSWORD"), Authorities())
                : null;
        }
        catch (FormatException malformed)
        {
            throw new BadInputException(malformed.Message);
        }
    }

    /// <summary>The variable, or else what is in the file that its <c>_FILE</c> twin names.</summary>
    private static string? Secret(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } value
            ? value
            : FileIn($"{variable}_FILE")?.TrimEnd('\r', '\n');

    private static string? FileIn(string variable)
    {
        try
        {
            return Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? File.ReadAllText(path) : null;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // Not the path: someone may have put the secret itself there.
            throw new BadInputException($"the file that {variable} names does not exist or cannot be read.");
        }
    }

    private static X509Certificate2Collection? Authorities()
    {
        if (FileIn("IMPACTGRID_BROKER_CA_FILE") is not { } pem)
        {
            return null;
        }

        try
        {
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPem(pem);
            return authorities.Count > 0 ? authorities : throw new CryptographicException();
        }
        catch (CryptographicException)
        {
            throw new BadInputException(
                "the file that IMPACTGRID_BROKER_CA_FILE names must hold certificates in PEM form."
            );
        }
    }
}
