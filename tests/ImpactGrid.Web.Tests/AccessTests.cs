using ImpactGrid.Inputs.Errors;
using ImpactGrid.Web.Access;
using static System.Net.HttpStatusCode;

namespace ImpactGrid.Web.Tests;

public sealed class AccessTests
{
    private const string Secret = "a-token-for-these-tests";

    [Theory]
    [InlineData("http://0.0.0.0:8080")]
    [InlineData("http://*:8080")]
    [InlineData("http://[::]:8080")]
    [InlineData("http://localhost:8080; http://192.0.2.1:8080")]
    public void An_address_off_loopback_needs_a_token(string urls) =>
        Assert.Contains(
            "IMPACTGRID_TOKEN",
            Assert.Throws<BadInputException>(() => new Gate(ListenAddress.ParseAll(urls), token: null)).Message
        );

    [Theory]
    [InlineData("")]
    [InlineData("8080")]
    [InlineData("localhost:8080")]
    [InlineData("http://localhost.example:8080")]
    [InlineData("https://localhost:8080")]
    [InlineData("http://localhost:8080/results")]
    [InlineData("http://localhost:99999")]
    public void An_address_that_would_not_mean_what_it_says_is_refused(string urls) =>
        Assert.Throws<BadInputException>(() => ListenAddress.ParseAll(urls));

    [Fact]
    public void A_short_token_is_refused_without_being_shown() =>
        Assert.DoesNotContain("hunter2", Assert.Throws<BadInputException>(() => new AccessToken("hunter2")).Message);

    [Fact]
    public async Task On_loopback_a_foreign_host_header_is_refused()
    {
        await using var served = await Served.Start();

        foreach (
            var (host, status) in new[]
            {
                ("localhost:80", OK),
                ("[::1]:80", OK),
                ("site.example", Forbidden),
                ("127.0.0.1.example", Forbidden),
            }
        )
        {
            Assert.Equal(status, (await served.Get("/api/runs", ("Host", host))).StatusCode);
            Assert.Equal(status, (await served.Get("/", ("Host", host))).StatusCode);
        }
    }

    [Fact]
    public async Task Another_site_may_link_to_a_page_but_not_call_the_api()
    {
        await using var served = await Served.Start();
        var crossSite = ("Sec-Fetch-Site", "cross-site");

        Assert.Equal(OK, (await served.Get("/", crossSite, ("Sec-Fetch-Dest", "document"))).StatusCode);
        Assert.Equal(Forbidden, (await served.Get("/runs/1", crossSite, ("Sec-Fetch-Dest", "image"))).StatusCode);
        Assert.Equal(Forbidden, (await served.Get("/api/query?sql=SELECT 1", crossSite)).StatusCode);
    }

    [Fact]
    public async Task With_a_token_only_health_and_the_styles_are_open()
    {
        await using var served = await Served.Start(settings =>
            settings with
            {
                Token = new AccessToken($"{Secret}\n"),
            }
        );

        foreach (
            var path in new[]
            {
                "/",
                "/sql",
                "/runs/1",
                "/runs/1/cases",
                "/runs/1/cases/0",
                "/api/runs",
                "/api/runs/1/cases.csv",
                "/api/query?sql=SELECT 1",
            }
        )
        {
            Assert.DoesNotContain("small-sweep", await served.Text(path, Unauthorized));
            Assert.Equal(Unauthorized, (await served.Get(path, ("Authorization", $"Bearer {Secret}x"))).StatusCode);
            Assert.Equal(OK, (await served.Get(path, ("Authorization", $"Bearer {Secret}"))).StatusCode);
        }

        await served.Text("/health");
        await served.Text("/assets/app.css");
    }

    [Fact]
    public async Task Signing_in_gives_a_cookie_that_is_not_the_token()
    {
        await using var served = await Served.Start(settings => settings with { Token = new AccessToken(Secret) });
        Task<HttpResponseMessage> Post(string token) =>
            served.Send(HttpMethod.Post, "/runs/1/cases?sort=y", new FormUrlEncodedContent([new("token", token)]));

        Assert.Equal(Unauthorized, (await Post("wrong")).StatusCode);
        await served.Text("/api/runs", Unauthorized);
        var accepted = await Post(Secret);

        Assert.Equal("/runs/1/cases?sort=y", accepted.Headers.Location?.OriginalString);
        Assert.DoesNotContain(Secret, accepted.Headers.GetValues("Set-Cookie").Single());
        await served.Text("/api/runs");
    }

    [Fact]
    public async Task No_page_may_run_inline_scripts_or_load_from_elsewhere()
    {
        await using var served = await Served.Start();

        foreach (var path in new[] { "/", "/runs/1", "/runs/1/cases/0", "/absent" })
        {
            var policy = (await served.Get(path)).Headers.GetValues("Content-Security-Policy").Single();
            Assert.StartsWith("default-src 'none'", policy);
            Assert.DoesNotMatch(@"script-src[^;]*unsafe|http|\*", policy);
        }
    }

    [Fact]
    public async Task A_port_in_use_is_explained()
    {
        await using var served = await Served.Start();
        var same = new WebSettings(served.Sample.Path, served.Client.BaseAddress!.ToString());

        Assert.Contains(
            "--urls",
            (
                await Assert.ThrowsAsync<OperationFailedException>(() =>
                    WebView.StartAsync(same, CancellationToken.None)
                )
            ).Message
        );
    }
}
