using StepStress.Api.Hosting;

namespace StepStress.Api.Tests;

public sealed class CommandLineTests
{
    [Theory]
    [InlineData("http://127.0.0.1:6001", "http://127.0.0.1:6001/")]
    [InlineData("http://[::1]:6001/", "http://[::1]:6001/")]
    [InlineData("http://0.0.0.0:6001", "http://localhost:6001/")]
    [InlineData("http://[::]:6001", "http://localhost:6001/")]
    [InlineData("https://+:6002; http://*:6001", "http://localhost:6001/")]
    public void The_health_check_goes_where_the_service_listens(string urls, string expected) =>
        Assert.Equal(expected, CommandLine.AddressToCheck(["--urls", urls]).ToString());
}
