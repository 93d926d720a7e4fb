namespace StepStress.EndToEnd.Tests.Support;

/// <summary>A test that needs programs on the PATH, and is visibly skipped without them. CI allows no skip.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class NeedsAttribute : FactAttribute
{
    public NeedsAttribute(params string[] programs) =>
        Skip = Array.Find(programs, program => Find(program) is null) is { } missing ? $"{missing} is not installed." : null;

    public static string? Find(string program) =>
        $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin"
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}

/// <summary>Tests that start real processes take turns, so that they do not starve each other.</summary>
[CollectionDefinition(nameof(RealProcesses), DisableParallelization = true)]
public sealed class RealProcesses;
