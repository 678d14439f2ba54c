using System.CommandLine;
using ImpactGrid.Web;
using ImpactGrid.Web.Access;

namespace ImpactGrid.Cli;

/// <summary>
/// The options of a command that serves the web view. The token is never an argument, where other users could see it.
/// </summary>
internal static class WebOptions
{
    public static readonly Option<string> Urls = new("--urls")
    {
        Description =
            "Where the web view listens, such as http://127.0.0.1:5080; port 0 is any free one, "
            + "and ; separates several. An address off this machine's loopback needs a token",
        HelpName = "URL",
    };

    public static readonly Option<string> TokenFile = new("--token-file")
    {
        Description =
            "A file with the token that visitors must show [default: IMPACTGRID_TOKEN_FILE, else the token in "
            + "IMPACTGRID_TOKEN]",
        HelpName = "FILE",
    };

    public static WebSettings Read(ParseResult parsed) =>
        new(parsed.DatabasePath(), parsed.GetValue(Urls) ?? WebSettings.DefaultUrls)
        {
            QueryLimit = TimeLimit.Of(parsed),
            Token = ReadToken(parsed),
        };

    private static AccessToken? ReadToken(ParseResult parsed)
    {
        if (parsed.Setting(TokenFile, "IMPACTGRID_TOKEN_FILE") is { } file)
        {
            return AccessToken.FromFile(file);
        }

        return CommonOptions.Variable(AccessToken.Variable) is { } secret ? new AccessToken(secret) : null;
    }
}
