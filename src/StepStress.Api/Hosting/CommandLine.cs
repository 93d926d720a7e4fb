using System.Net.Sockets;

namespace StepStress.Api.Hosting;

/// <summary>What the <c>stepstress</c> command does other than serve.</summary>
internal static class CommandLine
{
    /// <summary>The options, and the sections whose settings may be given as options.</summary>
    private static readonly string[] Known =
    [
        "urls",
        "http_ports",
        "https_ports",
        "environment",
        "contentRoot",
        "applicationName",
        "AllowedHosts",
        "StepStress",
        "Serilog",
        "Kestrel",
    ];

    /// <summary>The exit code if the arguments ask for something other than the service, or are wrong.</summary>
    public static async Task<int?> RunCommandAsync(string[] args)
    {
        if (args.Any(argument => argument is "--help" or "-h" or "-?"))
        {
            Console.WriteLine(Help);
            return 0;
        }

        switch (args)
        {
            case ["--version"]:
                Console.WriteLine(Service.Version);
                return 0;
            case ["--health-check"]:
                return await IsReadyAsync() ? 0 : 1;
        }

        // The framework passes over what it does not know, and a mistyped option must not go unnoticed.
        for (var i = 0; i < args.Length; i += args[i].Contains('=') ? 1 : 2)
        {
            var name = args[i].Split('=')[0];
            var known = name.StartsWith("--", StringComparison.Ordinal) && Known.Contains(name[2..].Split(':')[0], StringComparer.OrdinalIgnoreCase);
            if (!known || (name == args[i] && i + 1 == args.Length))
            {
                var option = name.StartsWith('-') ? name : $"Argument {i + 1}";
                await Console.Error.WriteLineAsync(
                    $"stepstress cannot start. {option} {(known ? "needs a value" : "is not an option")}. See stepstress --help."
                );
                return 2;
            }
        }

        return null;
    }

    /// <summary>A wrong setting, or an address that is malformed or taken: the message is enough, without a stack trace.</summary>
    public static bool IsStartUpFault(Exception failure) => failure is SettingsException or IOException or SocketException or FormatException;

    private static string Help =>
        $"""
            stepstress {Service.Version}: plans and analyses step-stress life tests over HTTP.

            Usage: stepstress [--urls URL] [--StepStress:SETTING VALUE]...

              --urls URL      where to listen (default {HostSetup.DefaultUrl})
              --health-check  exit with 0 if the service on this machine is ready
              --version       print the version
              --help          print this page

            Settings, which may also be set in the environment as StepStress__SETTING:
              {string.Join("\n  ", Settings.Names)}

            The workbench is at /, and Swagger UI at /swagger.
            """;

    /// <summary>The container's health check: its image has no shell and no curl.</summary>
    private static async Task<bool> IsReadyAsync()
    {
        var address = Environment.GetEnvironmentVariable("ASPNETCORE_URLS")
            ?? Environment.GetEnvironmentVariable("ASPNETCORE_HTTP_PORTS")
            ?? HostSetup.DefaultUrl;
        var port = address.Split(';')[0].TrimEnd('/').Split(':')[^1];
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { Timeout = TimeSpan.FromSeconds(3) };
        try
        {
            return (await client.GetAsync($"http://localhost:{port}/health/ready")).IsSuccessStatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException or UriFormatException)
        {
            await Console.Error.WriteLineAsync(failure.Message);
            return false;
        }
    }
}
