using System.Net;
using Envprobe.Host.Descriptions;

namespace Envprobe.Tests.Descriptions;

public class ProxyTests
{
    [Theory]
    [InlineData("*", "http://mirror.example", true)]
    [InlineData("localhost, 10.0.0.0/8", "http://10.1.2.3:8080", true)]
    [InlineData("10.0.0.0/8", "http://11.1.2.3", false)]
    [InlineData("fd00::/8", "http://[fd00::1]", true)]
    [InlineData("::1", "http://[::1]", true)]
    [InlineData("corp.example", "http://mirror.corp.example", true)]
    [InlineData("corp.example", "http://notcorp.example", false)]
    [InlineData("", "http://mirror.example", false)]
    public void No_proxy_is_read_as_other_programs_read_it(string setting, string address, bool isDirect)
    {
        var proxy = new ProxyExceptions(
            new WebProxy("http://proxy.example"),
            new Dictionary<string, string> { ["no_proxy"] = setting }
        );
        Assert.Equal(isDirect, proxy.IsBypassed(new Uri(address)));
    }
}
