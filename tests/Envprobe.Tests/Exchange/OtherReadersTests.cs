using System.Text.Json;

namespace Envprobe.Tests.Exchange;

/// <summary>The programs that people give an exported .env file to.</summary>
public class OtherReadersTests : SandboxTest
{
    private static readonly string[] Values =
    [
        "one\ntwo", "-----BEGIN KEY-----\nab+/==\n-----END KEY-----\n", "it's\ntwo lines", "say \"hi\"\n# no comment", @"C:\new", "pa$word", "é a", "",
    ];

    [Theory]
    [InlineData("sh", "-c", "set -a; . ./.env; exec node -p 'JSON.stringify(process.env)'")]
    [InlineData("node", "--env-file=.env", "-p", "JSON.stringify(process.env)")]
    [InlineData("/usr/bin/python3", "-c", "import dotenv, json; print(json.dumps(dotenv.dotenv_values('.env')))")]
    public void They_read_the_values_that_were_exported(params string[] reader)
    {
        Box.WriteSnapshot("s", Values.Select((value, index) => ("V" + index, value)));
        Box.Write(".env", Box.Envprobe("export", "s").Clean());
        var read = JsonSerializer.Deserialize<Dictionary<string, string>>(Box.Run(reader).Clean());
        Assert.Equal(Values, Values.Select((value, index) => read["V" + index]));
    }
}
