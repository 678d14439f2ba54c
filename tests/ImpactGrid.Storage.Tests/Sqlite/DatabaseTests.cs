using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Storage.Sqlite;
using Microsoft.Data.Sqlite;

namespace ImpactGrid.Storage.Tests.Sqlite;

public sealed class DatabaseTests : IDisposable
{
    private const UnixFileMode ReadByAll = UnixFileMode.UserRead | UnixFileMode.GroupRead | UnixFileMode.OtherRead;
    private const UnixFileMode WrittenByAll =
        ReadByAll | UnixFileMode.UserWrite | UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private readonly SampleStore sample = new();

    public static bool IsLinux => OperatingSystem.IsLinux();

    public void Dispose() => sample.Dispose();

    [Fact]
    public void A_reader_does_not_hold_up_a_run_on_a_backup()
    {
        var copy = sample.Scratch.PathOf("backup.db");
        sample.Store.Database.Execute("VACUUM INTO $1", copy);
        using var store = ResultStore.OpenOrCreate(copy);
        Assert.Equal("wal", store.Database.Scalar<string>("PRAGMA journal_mode"));

        using var reader = new SqliteConnection($"Data Source={copy};Pooling=false");
        reader.Open();
        using var command = new SqliteCommand("SELECT * FROM run_1", reader);
        using var rows = command.ExecuteReader();
        Assert.True(rows.Read());
        Assert.True(store.Solve(SampleStore.Sweep("again", "[1, 2]")).IsComplete);
    }

    [Fact]
    public void A_commit_reaches_the_disk_on_macOS_too() =>
        Assert.Equal(1, sample.Store.Database.Scalar<long>("PRAGMA fullfsync"));

    [Fact(Skip = "Needs Linux's file permissions.", SkipUnless = nameof(IsLinux))]
    [SupportedOSPlatform("linux")]
    public void Reading_a_read_only_database_leaves_no_side_files()
    {
        sample.Store.Dispose();
        File.SetUnixFileMode(sample.Path, ReadByAll);

        WithoutRootsRights(() =>
        {
            using var store = ResultStore.Open(sample.Path);
            Assert.Equal(5, store.Database.Scalar<long>("SELECT count(*) FROM run_1"));
        });

        Assert.Equal([sample.Path], Directory.GetFiles(sample.Scratch.Folder));
    }

    [Fact(Skip = "Needs Linux's file permissions.", SkipUnless = nameof(IsLinux))]
    [SupportedOSPlatform("linux")]
    public void Side_files_that_lock_the_owner_out_are_named()
    {
        sample.Store.Dispose();
        File.SetUnixFileMode(sample.Path, WrittenByAll);
        File.WriteAllBytes($"{sample.Path}-shm", new byte[32768]);
        File.SetUnixFileMode($"{sample.Path}-shm", ReadByAll);

        var fault = Assert.Throws<OperationFailedException>(() =>
            WithoutRootsRights(() =>
            {
                using var store = ResultStore.OpenOrCreate(sample.Path);
                store.Database.Execute("DELETE FROM impactgrid_chunks");
            })
        );

        Assert.Contains($"{sample.Path}-shm", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_reader_without_locks_does_not_trust_a_file_that_was_written_meanwhile()
    {
        sample.Store.Dispose();
        using var reader = Database.OpenUnlocked(sample.Path, sample.Path);
        Assert.Equal(5, reader.Scalar<long>("SELECT count(*) FROM run_1"));

        using (var writer = ResultStore.Open(sample.Path))
        {
            writer.Solve(SampleStore.Sweep("later", "[1, 2]"));
        }

        var fault = Assert.Throws<OperationFailedException>(() => reader.Scalar<long>("SELECT count(*) FROM run_1"));
        Assert.Contains("Repeat the command", fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(DriveType.Network, "NTFS", true)]
    [InlineData(DriveType.Unknown, "nfs4", true)]
    [InlineData(DriveType.Ram, "fuse.sshfs", true)]
    [InlineData(DriveType.Fixed, "lustre", true)]
    [InlineData(DriveType.Fixed, "NTFS", false)]
    [InlineData(DriveType.Fixed, "apfs", false)]
    [InlineData(DriveType.Fixed, "ext4", false)]
    public void A_network_file_system_gets_a_notice(DriveType type, string format, bool isNoticed) =>
        Assert.Equal(isNoticed, NetworkDrives.Notice("a.db", type, format) is not null);

    [Fact(Skip = "Needs Linux's /proc.", SkipUnless = nameof(IsLinux))]
    public void The_file_system_is_found_from_a_folder_below_its_mount_point() =>
        Assert.Equal("proc", NetworkDrives.DriveOf("/proc/1/task")?.Format);

    [Fact]
    public void A_local_database_gets_no_notice() => Assert.Null(sample.Store.Notice);

    [DllImport("libc", EntryPoint = "setfsuid")]
    private static extern int SetFileUserOfThread(uint user);

    /// <summary>Root may write to any file, so as root this thread takes the rights of the user "nobody".</summary>
    [SupportedOSPlatform("linux")]
    private void WithoutRootsRights(Action work)
    {
        const uint Nobody = 65534;
        File.SetUnixFileMode(
            sample.Scratch.Folder,
            WrittenByAll | UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute
        );

        // For any other user than root, the call changes nothing.
        var before = SetFileUserOfThread(Nobody);
        try
        {
            work();
        }
        finally
        {
            _ = SetFileUserOfThread((uint)before);
        }
    }
}
