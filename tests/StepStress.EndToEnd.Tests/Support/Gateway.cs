namespace StepStress.EndToEnd.Tests.Support;

/// <summary>
/// nginx with deploy/nginx.conf in front of two replicas, which share a port on different loopback addresses. Only the
/// addresses and the folder for its files differ.
/// </summary>
internal sealed class Gateway : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("stepstress-nginx");
    private readonly NameServer names = new();
    private readonly int replicaPort = Server.FreePort();
    private readonly string[] environment;
    private Server nginx = null!;
    private int lastHost = 1;

    private Gateway(string[] environment) => this.environment = [.. environment, "StepStress__TrustedProxies=127.0.0.1"];

    public Server[] Replicas { get; private set; } = [];

    public HttpClient Client => field ??= nginx.ClientAt("/stepstress/");

    public static async Task<Gateway> StartAsync(params string[] environment)
    {
        var gateway = new Gateway(environment);
        gateway.Replicas = await Task.WhenAll(gateway.StartReplicaAsync(), gateway.StartReplicaAsync());
        gateway.Announce();
        await gateway.StartNginxAsync();
        return gateway;
    }

    /// <summary>Replaces a replica with one at a new address, as a container engine does.</summary>
    public async Task RecreateAsync(int replica)
    {
        await Replicas[replica].DisposeAsync();
        Replicas[replica] = await StartReplicaAsync();
        Announce();
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Task.WhenAll(Replicas.Append(nginx).Select(server => server.DisposeAsync().AsTask()));
        names.Dispose();
        folder.Delete(recursive: true);
    }

    private void Announce() => names.Answers = Array.ConvertAll(Replicas, replica => replica.Address.Address);

    private Task<Server> StartReplicaAsync() => Server.StartAsync(IPEndPoint.Parse($"127.0.0.{++lastHost}:{replicaPort}"), environment);

    private async Task StartNginxAsync()
    {
        if (!OperatingSystem.IsWindows())
        {
            // Started by root, nginx's workers run as another user.
            folder.UnixFileMode |= UnixFileMode.OtherRead | UnixFileMode.OtherExecute;
        }

        var address = new IPEndPoint(IPAddress.Loopback, Server.FreePort());
        var configuration = Repository
            .Read("deploy/nginx.conf")
            .Replace(" /tmp/", $" {folder.FullName}/")
            .Replace("listen 8080", $"listen {address}")
            .Replace("resolver 127.0.0.11", $"resolver {names.Address}")
            .Replace("replicas:8080", $"replicas:{replicaPort}");
        var path = Path.Combine(folder.FullName, "nginx.conf");
        await File.WriteAllTextAsync(path, configuration);
        nginx = await Server.StartAsync(new(NeedsAttribute.Find("nginx")!, ["-e", "stderr", "-c", path, "-g", "daemon off;"]), address);
    }
}
