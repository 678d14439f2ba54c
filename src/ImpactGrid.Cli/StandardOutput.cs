using Microsoft.Win32.SafeHandles;

namespace ImpactGrid.Cli;

/// <summary>Standard output for a long result, which stops when its reader does, as with <c>| head</c>.</summary>
internal static class StandardOutput
{
    private const int BrokenPipe = 32;

    public static void Write(Action<Stream> write)
    {
        try
        {
            using var stream = OpenPipe() ?? Console.OpenStandardOutput();
            write(stream);
        }
        catch (IOException fault) when (fault.HResult == BrokenPipe)
        {
            // The reader has all that it wanted.
        }
    }

    /// <summary>
    /// The console's stream hides a broken pipe. A file stream reports it, but on a real file it would lose the shell's
    /// position.
    /// </summary>
    private static FileStream? OpenPipe()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return null;
        }

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : stream;
    }
}
