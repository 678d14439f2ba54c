using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;

namespace ImpactGrid.Inputs.Tests.Files;

public class TextDecoderTests
{
    [Theory]
    [InlineData(65001, true, "span: 3 m # 鋼管")]
    [InlineData(65001, false, "span: 3 m # 鋼管")]
    [InlineData(1200, true, "span: 3 m # 鋼管")]
    [InlineData(1200, false, "span: 3 m # 鋼管")]
    [InlineData(1201, true, "span: 3 m # 鋼管")]
    [InlineData(1201, false, "span: 3 m # 鋼管")]
    [InlineData(12000, true, "span: 3 m # 鋼管")]
    [InlineData(932, false, "落石の検討,備考\n3,あ")]
    [InlineData(932, false, "pipe: φ318.5×6.9")]
    [InlineData(932, false, "span [㎜]")]
    [InlineData(932, false, "name,東京")]
    [InlineData(932, false, "name,ｹｰｽ1")]
    [InlineData(1252, false, "235 N/mm², 318.5×6.9, 45°")]
    [InlineData(1252, false, "Young’s modulus, Zürich, Québec")]
    [InlineData(1252, false, "Größe “große” Brücke – Šibenik")]
    [InlineData(1252, false, "µs")]
    [InlineData(1252, false, "Dehnung [‰]")]
    public void Text_reads_back_in_any_encoding(int codePage, bool marked, string text)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        Assert.Equal(
            text,
            TextDecoder.Decode(
                new InputFile("a", [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)])
            )
        );
    }

    [Fact]
    public void Mixed_encodings_are_refused_at_their_line() =>
        Assert.Equal(
            2,
            Assert
                .Throws<BadInputException>(() => TextDecoder.Decode(new InputFile("a", [.. "é ü\ncaf"u8, 0xE9, 10])))
                .Problems[0]
                .Line
        );

    [Fact]
    public void A_file_past_its_limit_is_refused()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("big.yaml", new string('#', (1 << 20) + 1));
        Assert.Contains(
            "limit of 1 MiB",
            Assert.Throws<BadInputException>(() => InputFile.Read(path, null, 1 << 20)).Message,
            StringComparison.Ordinal
        );
    }
}
