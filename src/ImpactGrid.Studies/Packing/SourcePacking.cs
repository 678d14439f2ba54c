using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Studies.Packing;

/// <summary>A study and its files as bytes, for a machine that shares no disk with ours.</summary>
public static class SourcePacking
{
    /// <summary>Travels as a file with no name, which no study can use, so that the format stays the same.</summary>
    private static readonly InputFile ListsAsTypedMark = new("", []);

    public static byte[] Pack(StudySource source)
    {
        var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(source.FileName);
        writer.Write(source.Text);
        foreach (var file in source.ListsAsTyped ? source.Files.Append(ListsAsTypedMark) : source.Files)
        {
            writer.Write(file.Name);
            writer.Write(file.Content.Length);
            writer.Write(file.Content);
        }

        return stream.ToArray();
    }

    public static StudySource Unpack(byte[] packed)
    {
        using var reader = new BinaryReader(new MemoryStream(packed));
        var (name, text) = (reader.ReadString(), reader.ReadString());
        var files = new List<InputFile>();
        while (reader.BaseStream.Position < packed.Length)
        {
            var fileName = reader.ReadString();

            // A damaged length must not ask for more memory than the whole has.
            var length = Math.Min(reader.ReadInt32(), packed.Length);
            files.Add(new InputFile(fileName, reader.ReadBytes(length)));
        }

        var marks = files.RemoveAll(file => file.Name == ListsAsTypedMark.Name);
        return new StudySource(name, text, files) { ListsAsTyped = marks > 0 };
    }
}
