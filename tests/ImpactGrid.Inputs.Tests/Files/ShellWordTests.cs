using System.Diagnostics;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tests.Files;

public class ShellWordTests
{
    [Fact]
    public void A_real_shell_reads_each_text_back_as_one_word()
    {
        Posix.Require("starts a shell");
        string[] texts = ["plain/name.db", "", "two words", "it's", "$HOME `date` *", "a;b|c&d", "\"\\", "~", "砂防 1"];
        var script = $"printf '<%s>' {string.Join(' ', texts.Select(ShellWord.ForPosix))}";

        using var shell = Process.Start(
            new ProcessStartInfo("/bin/sh", ["-c", script]) { RedirectStandardOutput = true }
        )!;

        Assert.Equal(string.Concat(texts.Select(text => $"<{text}>")), shell.StandardOutput.ReadToEnd());
    }

    [Fact]
    public void A_plain_path_needs_no_quotes() => Assert.Equal("runs/a-1.db", ShellWord.ForThisSystem("runs/a-1.db"));
}
