using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;

namespace StepStress.Api.Tests.Support;

/// <summary>The service inside the test's process.</summary>
public sealed class InProcess : WebApplicationFactory<Program>
{
    public HttpClient Client => field ??= CreateClient();

    /// <param name="settings">Each as Name=value, under StepStress.</param>
    public HttpClient With(params string[] settings) =>
        WithWebHostBuilder(host =>
                Array.ForEach(settings, setting => host.UseSetting($"StepStress:{setting.Split('=')[0]}", setting.Split('=', 2)[1]))
            )
            .CreateClient();

    protected override void ConfigureWebHost(IWebHostBuilder builder) =>
        builder.UseContentRoot(AppContext.BaseDirectory).UseSetting("Serilog:MinimumLevel:Default", "Warning");
}
