using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;

namespace StepStress.EndToEnd.Tests.Support;

/// <summary>A real process that listens on loopback: the service, or nginx.</summary>
internal sealed class Server : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> log = new();

    private Server(ProcessStartInfo start, IPEndPoint address)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        Address = address;
        Process = Process.Start(start)!;
        Process.OutputDataReceived += (_, line) => Keep(line.Data);
        Process.ErrorDataReceived += (_, line) => Keep(line.Data);
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
        Client = ClientAt("/");
    }

    public Process Process { get; }

    public IPEndPoint Address { get; }

    public int Port => Address.Port;

    public HttpClient Client { get; }

    public TimeSpan ProcessorTime
    {
        get
        {
            Process.Refresh();
            return Process.TotalProcessorTime;
        }
    }

    /// <summary>The latest lines that it wrote.</summary>
    public IReadOnlyCollection<string> Log => log;

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <param name="environment">Each as NAME=value.</param>
    public static ProcessStartInfo Command(string[] arguments, params string[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, .. arguments]) { WorkingDirectory = Path.GetTempPath() };
        Array.ForEach(environment, variable => start.Environment[variable.Split('=')[0]] = variable.Split('=', 2)[1]);
        return start;
    }

    public static Task<Server> StartAsync(params string[] environment) => StartAsync(new IPEndPoint(IPAddress.Loopback, FreePort()), environment);

    public static Task<Server> StartAsync(IPEndPoint address, string[] environment) =>
        StartAsync(Command(["--urls", $"http://{address}"], environment), address);

    public static async Task<Server> StartAsync(ProcessStartInfo start, IPEndPoint address)
    {
        var server = new Server(start, address);
        await Patience.UntilAsync(async () =>
            server.Process.HasExited ? throw new InvalidOperationException(string.Join('\n', server.Log)) : await server.ListensAsync()
        );
        return server;
    }

    /// <summary>Runs the command to its end.</summary>
    public static async Task<(int ExitCode, string Output)> RunAsync(ProcessStartInfo start)
    {
        await using var run = new Server(start, new(IPAddress.Loopback, 0));
        await run.Process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return (run.Process.ExitCode, string.Join('\n', run.Log));
    }

    /// <summary>It drops a connection at once when an answer is abandoned, as a browser does.</summary>
    public HttpClient ClientAt(string prefix) =>
        new(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = new($"http://{Address}{prefix}"),
            Timeout = Patience.Limit,
        };

    public async Task<bool> ListensAsync()
    {
        using var probe = new TcpClient();
        try
        {
            await probe.ConnectAsync(Address);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    /// <summary>Waits until it has stopped computing: a quarter of a second passes in which it uses almost no processor time.</summary>
    public Task UntilIdleAsync() =>
        Patience.UntilAsync(async () =>
        {
            var before = ProcessorTime;
            await Task.Delay(250);
            return ProcessorTime - before < TimeSpan.FromMilliseconds(15);
        });

    /// <summary>Sends SIGTERM.</summary>
    public Task TerminateAsync() => Process.Start("/bin/sh", ["-c", $"kill -TERM {Process.Id}"]).WaitForExitAsync();

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        Process.Kill(entireProcessTree: true);
        await Process.WaitForExitAsync();
        Process.Dispose();
    }

    private void Keep(string? line)
    {
        log.Enqueue(line ?? "");
        _ = log.Count > 1000 && log.TryDequeue(out _);
    }
}
