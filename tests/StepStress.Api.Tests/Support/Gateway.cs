namespace StepStress.Api.Tests.Support;

/// <summary>nginx with deploy/nginx.conf in front of two replicas. Only the addresses and the folder for its files differ.</summary>
internal sealed class Gateway(Server nginx, Server[] replicas, DirectoryInfo folder) : IAsyncDisposable
{
    public Server[] Replicas => replicas;

    public HttpClient Client { get; } = nginx.ClientAt("/stepstress/");

    public static async Task<Gateway> StartAsync(params string[] environment)
    {
        var replicas = await Task.WhenAll(
            Enumerable.Range(0, 2).Select(_ => Server.StartAsync([.. environment, "StepStress__TrustedProxies=127.0.0.1"]))
        );
        var (port, folder) = (Server.FreePort(), Directory.CreateTempSubdirectory("stepstress-nginx"));
        if (!OperatingSystem.IsWindows())
        {
            // Started by root, nginx's workers run as another user.
            folder.UnixFileMode |= UnixFileMode.OtherRead | UnixFileMode.OtherExecute;
        }

        var configuration = Path.Combine(folder.FullName, "nginx.conf");
        await File.WriteAllTextAsync(
            configuration,
            Repository
                .Read("deploy/nginx.conf")
                .Replace(" /tmp/", $" {folder.FullName}/")
                .Replace("listen 8080", $"listen 127.0.0.1:{port}")
                .Replace("replica1:8080", $"127.0.0.1:{replicas[0].Port}")
                .Replace("replica2:8080", $"127.0.0.1:{replicas[1].Port}")
        );
        return new(
            await Server.StartAsync(new(NeedsAttribute.Find("nginx")!, ["-e", "stderr", "-c", configuration, "-g", "daemon off;"]), port),
            replicas,
            folder
        );
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Task.WhenAll(replicas.Append(nginx).Select(server => server.DisposeAsync().AsTask()));
        folder.Delete(recursive: true);
    }
}
