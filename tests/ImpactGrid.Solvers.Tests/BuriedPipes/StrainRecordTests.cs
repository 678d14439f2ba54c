using System.Text;
using ImpactGrid.Inputs.Errors;
using ImpactGrid.Inputs.Files;
using ImpactGrid.Solvers.BuriedPipes;

namespace ImpactGrid.Solvers.Tests.BuriedPipes;

public class StrainRecordTests
{
    private const string Clean = "time_ms,s1_inner,s1_outer\n0,10,-10\n0.5,1500.5,-20\n1,2000,-30\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("Test 12\n\nTime [s];S1 Outer;S1 Inner\r\n0;-10;10\r\n0,0005;-20;1500,5\r\n0,001;-30;2000\r\n\r\n")]
    [InlineData(
        "t\ts1_inner\ts1_outer\tload\nµs\tµε\t%\tkN\n0\t10\t-0.001\t0\n500\t1500.5\t-0.002\t\n1000\t2000\t-0.003\t9\n"
    )]
    [InlineData("時間 (ms),ｓ１＿ｉｎｎｅｒ,s1_outer_microstrain\n０,10,-10\n0.5,1500.5,-20\n1,2000,-30\n")]
    [InlineData("time,s1_inner,s1_outer\nms,μ,×10⁻⁶\n0,10,-10\n0.5,1500.5,-20\n1,2000,-30\n")]
    [InlineData("Unit,mm/m,‰\ntime_ms,s1_inner,s1_outer\n0,0.01,-0.01\n0.5,1.5005,-0.02\n1,2,-0.03\n")]
    [InlineData("EU,%,%\nX unit,s,s\ntime_ms,s1_inner,s1_outer\n0,0.001,-0.001\n0.5,0.15005,-0.002\n1,0.2,-0.003\n")]
    [InlineData("Mode,Strain,Strain\nFilter,Hz,Hz\n,Strain,Strain\n" + Clean)]
    [InlineData("Time,10:00\nStrain gauge excitation,2,V\nStrains in microstrain\n" + Clean)]
    [InlineData("CH,s1_inner,s1_outer\nRange,5000,5000\n,S1,S1\n" + Clean + "Max,2000,-10\nEnd\n")]
    [InlineData(
        """
            #BeginHeader,4
            単位,,μST,μST
            #EndHeader,時間(μs),s1_inner,s1_outer
            2026/01/02 10:00:00,000000,10,-10
            2026/01/02 10:00:00,000500,1500.5,-20
            2026/01/02 10:00:00,001000,2000,-30
            #BeginMark,3
            CH名,s1_inner,s1_outer
            #EndMark
            """
    )]
    [InlineData(
        """
            CH1,"s1_inner",ST,5000
            Number,time [us],s1_inner,s1_outer,Alarm1
            NO.,us,"uST","uST",A1234
            1,0,+   10,-   10,LLLL
            2,500,+ 1500.5,-   20,LLLL
            3,1000,+ 2000,-   30,LLLL
            """
    )]
    [InlineData(
        """
            "time [s]","s1_inner","s1_outer"
            "CH No","CH1","CH2"
            "レンジ",5000,5000
            "単位","%","%"
            0.0,0.001,-0.001
            0.0005,0.15005,-0.002
            0.001,0.2,-0.003
            """
    )]
    [InlineData(
        "CHANNELS: 3\n\nTime\ts1_inner\ts1_outer\ns\tµm/m\tµm/m\ndt =0,5 ms\tdt =0,5 ms\tdt =0,5 ms\n\n"
            + "0,0000\t10,000\t-10,000\t\n0,0005\t1500,500\t-20,000\t\n0,0010\t2000,000\t-30,000\t\n"
    )]
    public void However_it_is_saved_it_gives_the_same_strains(string text)
    {
        var (name, history) = Assert.Single(Read(text).Stations);
        Assert.Equal("s1", name);
        Assert.Equal([0, 0.0005, 0.001], history.Times);
        Assert.Equal([10e-6, 1500.5e-6, 2000e-6], history.Inner);
        Assert.Equal([-10e-6, -20e-6, -30e-6], history.Outer);
    }

    [Theory]
    [InlineData(Clean + "1.5,,3\n", 5, "gap")]
    [InlineData(Clean + ",2,3\n", 5, "gap")]
    [InlineData(Clean + "1.5,OVER,3\n", 5, "not a number")]
    [InlineData(Clean + "1.5,NaN,3\n", 5, "not a number")]
    [InlineData(Clean + "1.5,2\n", 5, "has 2 cells")]
    [InlineData(Clean + "\n0.9,2,3\n", 6, "runs backward")]
    [InlineData(Clean + "1,2,3\n", 5, "repeats")]
    [InlineData("time,s1_inner,s1_outer\n0,0,0\n1,1,1\n", 2, "needs a unit")]
    [InlineData("time_ms,s1_inner [kN],s1_outer\n0,0,0\n1,1,1\n", 1, "does not fit")]
    [InlineData("time_ms,s1_inner,s1_outr\n0,0,0\n1,1,1\n", 1, "one s1_outer")]
    [InlineData("time_ms,s1_inner,s1_outer,S1_Outer\n0,0,0,0\n1,1,1,1\n", 1, "one s1_outer")]
    [InlineData("s1_inner,s1_outer\n0,0\n1,1\n", 1, "one time column")]
    [InlineData("time_ms,ch1,ch2\n0,0,0\n1,1,1\n", 1, "no strains")]
    [InlineData("time_ms,s1_inner,s1_outer\n0,0,0\n", 1, "two rows")]
    [InlineData("time_ms,s1_in,s1_out,s2_inner,s2_outer\n0,0,0,0,0\n1,1,1,1,1\n", 1, "looks like a strain")]
    [InlineData("time_ms,s1_iner,s2_inner,s2_outer\n0,0,0,0\n1,1,1,1\n", 1, "looks like a strain")]
    [InlineData("time,s1_inner,s1_outer\nms,-,-\n0,0,0\n1,0.002,-0.001\n", 1, "too small for microstrain")]
    [InlineData(Clean + "1.5,9.9E+37,3\n", 5, "No gauge reads")]
    [InlineData(Clean + "1.5,3,-999999\n", 5, "No gauge reads")]
    [InlineData(Clean + "1.5,3,-32768\n2,3,3\n", 5, "over its range")]
    [InlineData(Clean + "1.5,9000,3\n2,9999.9,3\n2.5,9999.9,3\n", 6, "over its range")]
    [InlineData(Clean + "about 1.5,2,3\n", 5, "not a number")]
    [InlineData("time_ms,s1_inner,s1_outer\n約0,5,5\n1,2,3\n2,2,3\n", 2, "not a number")]
    [InlineData(Clean + "NaN,2,3\n", 5, "not a number")]
    [InlineData(Clean + "Paused\n1.5,2,3\n", 5, "goes on")]
    [InlineData(Clean + "Shot 2\n" + Clean, 6, "lines 1 and 6")]
    [InlineData(Clean + "time_ms,s1_inner,s1_outer,load\n0,0,0,0\n1,1,1,1\n", 5, "lines 1 and 5")]
    [InlineData("単位,V,V\n" + Clean, 2, "raw signal")]
    [InlineData("time_ms,s1_inner,s1_outer\n,mV/V,mV/V\n0,0,0\n1,2,2\n", 1, "raw signal")]
    [InlineData("Test 3 (mm/m)\n" + Clean, 1, "the unit mm/m")]
    [InlineData("Dimension,mV,mV\nRange,10,10\n" + Clean, 3, "raw signal")]
    [InlineData("Unit,mm/m\n" + Clean, 1, "the unit mm/m")]
    [InlineData("ひずみ（単位：%）\n" + Clean, 1, "the unit %")]
    [InlineData("CH1,s1_inner,DC,[mV]\n" + Clean, 1, "the unit mV")]
    [InlineData(Clean + "# Strains in mm/m\n", 5, "the unit mm/m")]
    [InlineData("time_ms,s1_inner [mm/m],s1_outer\n0,0,0\n1,2,2\n", 1, "gives no unit")]
    public void A_fault_is_refused_with_its_line(string text, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<BadInputException>(() => Read(text)).Problems);
        Assert.Equal(("record.csv", line), (problem.File, problem.Line));
        Assert.Contains(cause, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Lost_rows_are_a_gap_but_a_change_of_sampling_rate_is_not()
    {
        static string Record(IEnumerable<int> times) =>
            "time_ms,s1_inner,s1_outer\n" + string.Concat(times.Select(time => $"{time},1,2\n"));
        var problem = Assert.Single(
            Assert
                .Throws<BadInputException>(() => Read(Record(Enumerable.Range(0, 100).Where(time => time != 40))))
                .Problems
        );
        Assert.Equal(42, problem.Line);
        Assert.Throws<BadInputException>(() =>
            Read(Record([.. Enumerable.Range(0, 10), 60, .. Enumerable.Range(110, 40)]))
        );
        Assert.Throws<BadInputException>(() => Read(Record(Enumerable.Range(0, 100).Where(time => time % 5 != 3))));
        Assert.Equal(
            60,
            Read(
                Record([
                    .. Enumerable.Range(0, 20),
                    .. Enumerable.Range(4, 12).Select(step => 5 * step),
                    .. Enumerable.Range(80, 28),
                ])
            )
                .Stations[0]
                .History.Times.Count
        );
        Assert.Equal(103, Read(Record([.. Enumerable.Range(0, 100), 110, 120, 130])).Stations[0].History.Times.Count);
    }

    [Fact]
    public void A_strain_that_only_passes_through_a_full_scale_value_is_a_strain() =>
        Assert.Equal(9999e-6, Read(Clean + "1.5,9999,3\n2,12000,3\n").Stations[0].History.Inner[3]);

    [Fact]
    public void A_loggers_settings_and_footer_are_named() =>
        Assert.EndsWith(
            "line 2 ('Range'), line 5 ('End').",
            Assert.Single(Read("time_ms,a_inner,a_outer\nRange,50,50\n0,0,0\n1,1,1\nEnd\n").Remarks),
            StringComparison.Ordinal
        );

    [Fact]
    public void Strains_that_look_like_volts_get_a_notice() =>
        Assert.Contains(
            "only 2.5",
            Assert.Single(Read("time_ms,a_inner,a_outer\n0,0,0\n1,2.5,-1.8\n").Remarks),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_column_that_is_not_read_is_named() =>
        Assert.Contains(
            "'load'",
            Assert.Single(Read("time_ms,load,a_inner,a_outer\n0,0,0,0\n1,1,1,1\n").Remarks),
            StringComparison.Ordinal
        );

    [Fact]
    public void Damaged_text_gives_a_record_or_a_clear_error() =>
        Assert.InRange(Fuzz.Mutations(7, 1500, Clean).Count(text => Fuzz.Survives(text, () => Read(text))), 1, 1499);

    private static StrainRecord Read(string text) =>
        StrainRecord.Read(new InputFile("record.csv", Encoding.UTF8.GetBytes(text)));
}
