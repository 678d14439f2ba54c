using ImpactGrid.Inputs.Errors;
using ImpactGrid.Reporting.Exports;
using ImpactGrid.Storage;

namespace ImpactGrid.Reporting.Tests.Exports;

public sealed class OutputFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_full_disk_is_explained_and_leaves_the_old_file()
    {
        var path = scratch.Write("a.csv", "old");

        var fault = Assert.Throws<OperationFailedException>(() =>
            new OutputFile(path).Write(stream =>
            {
                stream.Write("new"u8);
                throw new IOException("No space left on device");
            })
        );

        Assert.Contains("No space left", fault.Message);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("results.csv")]
    [InlineData("results.csv-wal")]
    public void A_database_is_never_written_over(string name)
    {
        ResultStore.OpenOrCreate(scratch.PathOf("results.csv")).Dispose();

        Assert.Contains(
            "database",
            Assert.Throws<BadInputException>(() => new OutputFile(scratch.PathOf(name))).Message
        );
    }

    [Fact]
    public void A_link_stays_a_link_and_a_private_file_stays_private()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Links and file modes are those of Unix.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var real = scratch.Write("real.csv", "old");
        File.SetUnixFileMode(real, Private);
        var link = File.CreateSymbolicLink(scratch.PathOf("link.csv"), "real.csv").FullName;

        new OutputFile(link).Write("new");

        Assert.Equal(
            ("new", Private, "real.csv"),
            (File.ReadAllText(real), File.GetUnixFileMode(real), new FileInfo(link).LinkTarget)
        );
    }

    [Fact]
    public void A_folder_is_refused() => Assert.Throws<BadInputException>(() => new OutputFile(scratch.Folder));
}
