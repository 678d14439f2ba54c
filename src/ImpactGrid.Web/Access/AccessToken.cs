using System.Security.Cryptography;
using System.Text;
using ImpactGrid.Inputs.Errors;

namespace ImpactGrid.Web.Access;

/// <summary>The secret that opens the web view. Only its hash is kept, so nothing can print it.</summary>
public sealed class AccessToken
{
    public const string Variable = "IMPACTGRID_TOKEN";

    private const int Shortest = 16;

    private readonly byte[] hash;

    /// <param name="source">Where it came from, for an error.</param>
    public AccessToken(string secret, string source = Variable)
    {
        secret = secret.Trim();
        hash =
            secret.Length >= Shortest && secret.All(letter => letter is > ' ' and <= '~')
                ? Hash(secret)
                : throw new BadInputException(
                    $"a token is {Shortest} or more ASCII characters with no spaces. "
                        + $"Make one with: openssl rand -hex 24",
                    source
                );
    }

    public static AccessToken FromFile(string path)
    {
        try
        {
            return new AccessToken(File.ReadAllText(path), path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // The path is left out, in case it was the token itself that was given here.
            throw new BadInputException("the file cannot be read. Name one that holds the token.", key: "--token-file");
        }
    }

    /// <summary>
    /// Hashes have one length, so the time taken tells nothing of the secret, not even how long it is.
    /// </summary>
    public bool Matches(string? offered) =>
        offered is not null && CryptographicOperations.FixedTimeEquals(hash, Hash(offered.Trim()));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
