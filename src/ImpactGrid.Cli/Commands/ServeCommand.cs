using System.CommandLine;
using System.Text.Json.Nodes;
using ImpactGrid.Web;

namespace ImpactGrid.Cli.Commands;

internal sealed class ServeCommand : ICommand
{
    public Command Create()
    {
        var command = new ExampleCommand(
            "serve",
            $"Browse the stored results at {WebSettings.DefaultUrls}",
            "serve",
            "serve --urls http://0.0.0.0:8080 --token-file token.txt"
        )
        {
            WebOptions.Urls,
            WebOptions.TokenFile,
            TimeLimit.Option,
            CommonOptions.Json,
        };
        command.SetAction(
            async (parsed, _) =>
            {
                using var interruption = new Interruption();
                var settings = WebOptions.Read(parsed);
                await using var view = await WebView.StartAsync(settings, interruption.Token);
                Console.WriteLine(
                    parsed.GetValue(CommonOptions.Json)
                        ? new JsonObject
                        {
                            ["urls"] = new JsonArray([.. view.Addresses.Select(address => (JsonNode)address)]),
                        }.ToJsonString()
                        : string.Join('\n', view.Addresses)
                );
                await Console.Error.WriteLineAsync(
                    $"Serving {settings.Database}, "
                        + $"read-only{(settings.Token is null ? "" : ", to those with the token")}. Ctrl-C stops."
                );
                await Task.Delay(Timeout.Infinite, interruption.Token)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        );
        return command;
    }
}
