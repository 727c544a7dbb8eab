using System.Text;
using CsCheck;
using Envprobe.Host.Exchange;
using Envprobe.Host.Json;

namespace Envprobe.Tests.Exchange;

public class FormatTests
{
    private const string Dotenv = "# Settings\nA=café\n\nexport KEY=\"-----BEGIN-----\nabc\n-----END-----\"\nPASSWORD=p#ss\n";
    private const string Json =
        "{\n  \"A\": \"café\",\n  \"KEY\": \"-----BEGIN-----\\nabc\\n-----END-----\",\n  \"PASSWORD\": \"p#ss\"\n}\n";

    private static readonly Dictionary<string, string> Defined = new() { ["SET"] = "yes", ["EMPTY"] = "" };

    public static TheoryData<string> Formats => [.. ExchangeReader.Formats];

    [Theory]
    [InlineData("A=plain text", "plain text")]
    [InlineData("  export\tA = b=c  ", "b=c")]
    [InlineData("A=", "")]
    [InlineData("A= # nothing", "")]
    [InlineData("A=#not-a-comment # one", "#not-a-comment")]
    [InlineData("A=it's C:\\new", "it's C:\\new")]
    [InlineData("A='$SET \\n # x' # y", "$SET \\n # x")]
    [InlineData("A='two\nlines'", "two\nlines")]
    [InlineData("A=\"\\t\\n\\\"\\\\\\$SET\\q\"", "\t\n\"\\$SET\\q")]
    [InlineData("A=$SET/${SET}x/pa$word/${UNSET}/$/$1", "yes/yesx/pa$word//$/$1")]
    [InlineData("A=\"${EMPTY:-d} ${SET:-d} ${UNSET:-${SET} {x}} ${EMPTY-d}.\"", "d yes yes {x} .")]
    [InlineData("A=1\nB=$A\nA=${B}2", "12")]
    [InlineData("A=$(touch ran) `touch ran`", "$(touch ran) `touch ran`")]
    [InlineData("export=1\nA=$export", "1")]
    [InlineData("A=/sdk:$A", "/sdk:")]
    [InlineData(@"A='don\'t'", "don't")]
    [InlineData(@"A='say \'hi\'' # note", "say 'hi'")]
    [InlineData(@"A='it'\''s'", "it's")]
    [InlineData("A='it'\"'\"'s'", "it's")]
    [InlineData("B='C:\\dir\\'\nA=$B", @"C:\dir\")]
    [InlineData("; comment\nA=1\nPASS_THROUGH\nexport A B # note\nexport A", "1")]
    [InlineData("A=1\nspring.datasource.hikari.maximumPoolSize=\nA-B=${a.b}\n1A='two\nA=lines'", "1")]
    public void A_dotenv_value_is_read_by_the_rules(string file, string value) =>
        Assert.Equal(new Item("A", value), Read(RawText.Encode(file))[^1]);

    [Theory]
    [InlineData("A=1\njust words\n", "line 2: expected NAME=value")]
    [InlineData("KEY=first\nkq+G9/secret==", "line 2: expected NAME=value")]
    [InlineData("KEY=first\nMIIEvQIBADANBgkqhkiG9w0BAQEFAASCBKcwggSjAgEAAoIBAQC7\n", "line 2: expected NAME=value")]
    [InlineData("[app]\nA=1", "line 1: this is a section of an INI")]
    [InlineData("{\"format\": 1, \"variables\": {}}", "line 1: this is a snapshot")]
    [InlineData("A=1\r\nB='open\r\nC=3", "line 2: the quote ' is not closed")]
    [InlineData("A=\"x\\\"", "line 1: the quote \" is not closed")]
    [InlineData("A=\"x\ny\"z", "line 2: there is more after")]
    [InlineData("A=${B", "line 1: only ${NAME}")]
    [InlineData("A=${B:+no}", "line 1: only ${NAME}")]
    [InlineData("{\n\"A\": [1]}", "line 2: expected a string")]
    [InlineData("[1]", "line 1: expected an object")]
    public void A_bad_line_is_named(string file, string fault) =>
        Assert.StartsWith(fault, Assert.Throws<TextFaultException>(() => Read(RawText.Encode(file))).Message);

    [Theory]
    [InlineData(Dotenv)]
    [InlineData(Json)]
    public void A_file_gives_the_same_however_it_was_saved(string clean)
    {
        string[] texts =
        [
            clean,
            clean.Replace("\n", "\r\n"),
            clean.Replace("\n", "\r"),
            clean.TrimEnd(),
            "\n\n" + clean + "\n \n",
        ];
        foreach (var encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode])
        {
            Assert.All(texts.Concat(texts.Select(text => "\uFEFF" + text)), text =>
                Assert.Equal(
                    [new("A", "café"), new("KEY", "-----BEGIN-----\nabc\n-----END-----"), new("PASSWORD", "p#ss")],
                    Read(encoding.GetBytes(text))
                )
            );
        }
    }

    [Fact]
    public void What_get_prints_is_read_back() =>
        Assert.All(Seeded.Text.Take(3000).Where(value => !value.Contains('\r')), value =>
            Assert.Equal([new Item("A", value)], Read(RawText.Encode($"A={Quoting.Posix(value)}\n")))
        );

    [Theory]
    [InlineData("{\n\"A\": \"#\"}")]
    [InlineData("\nA=\"#\"")]
    public void Shift_jis_is_named_where_it_breaks_the_syntax(string file) =>
        Assert.StartsWith(
            "line 2: this is not UTF-8, perhaps Shift-JIS",
            Assert.Throws<TextFaultException>(() => Read(RawText.Encode(file.Replace("#", "\udc95\\")))).Message
        );

    [Fact]
    public void Json_numbers_and_booleans_stay_as_written_and_null_undefines() =>
        Assert.Equal(
            [new("A", "3.10"), new("B", "1E+3"), new("C", "false"), new("D", null)],
            Read("""{"A": 3.10, "B": 1E+3, "C": false, "D": null}"""u8.ToArray())
        );

    [Fact]
    public void Removals_of_short_names_are_not_mistaken_for_utf16() =>
        Assert.Equal([new("A", null), new("B", null)], Read("A\0B\0"u8.ToArray()));

    [Theory, MemberData(nameof(Formats))]
    public void What_is_written_is_read_back_unchanged(string format) => Assert.All(Seeded.Bytes.Array[0, 3].Take(3000), values =>
        {
            var items = values
                .Select(
                    (value, index) =>
                        new Item(
                            index == 1 ? "SET" : ((char)('A' + index)).ToString(),
                            value == "a" && format != "dotenv" ? null : value
                        )
                )
                .ToList();
            Assert.Equal(items, Read(RawText.Encode(ExchangeWriter.Write(items, format))));
        });

    [Theory, MemberData(nameof(Formats))]
    public void Any_bytes_end_in_a_result_or_a_fault_with_a_line(string format)
    {
        var piece = Gen.OneOf(
            Gen.OneOf(
                "A=",
                "A=\"",
                "${A",
                ":-",
                "}",
                "{\"A\":",
                "[",
                "\"",
                "\\u",
                "/*",
                "\n",
                "\0",
                "export ",
                "\udcff\udcfe",
                "-",
                "1e"
            ),
            Seeded.Bytes
        );
        var faults = piece
            .Array[0, 8]
            .Take(20_000)
            .Select(pieces => RawText.Encode(string.Concat(pieces)))
            .SelectMany(input =>
                new[]
                {
                    Record.Exception(() => Read(input)),
                    Record.Exception(() => ExchangeReader.Read(input, format, Defined, warning => { })),
                }
            )
            .Where(fault => fault is not null)
            .ToList();
        Assert.NotEmpty(faults);
        Assert.All(faults, fault => Assert.StartsWith("line ", Assert.IsType<TextFaultException>(fault).Message));
    }

    [Theory]
    [InlineData("A=x\n", "A=$A$A\n", "16 MiB")]
    [InlineData("{\"A\":", "[", "nested too deeply")]
    [InlineData("A=", "${U:-", "only ${NAME}")]
    public void Input_that_would_grow_without_end_is_refused(string start, string repeated, string cause) =>
        Assert.Contains(
            cause,
            Assert
                .Throws<TextFaultException>(() =>
                    Read(RawText.Encode(start + string.Concat(Enumerable.Repeat(repeated, 100_000))))
                )
                .Message
        );

    private static List<Item> Read(byte[] input) =>
        ExchangeReader.Read(input, ExchangeReader.Detect(input), Defined, warning => { });
}
