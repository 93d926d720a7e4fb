using System.Reflection;

namespace StepStress.Api;

/// <summary>What the service says of itself.</summary>
internal static class Service
{
    public const string Name = "stepstress";

    public static string Version { get; } =
        typeof(Service).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
