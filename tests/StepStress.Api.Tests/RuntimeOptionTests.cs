namespace StepStress.Api.Tests;

/// <summary>The runtime ignores an option whose name it does not know, so each of ours is read back.</summary>
public sealed class RuntimeOptionTests
{
    [Fact]
    public void The_young_generation_is_capped() => Assert.InRange((long)GC.GetConfigurationVariables()["GCGen0MaxBudget"], 1, 32 << 20);

    [Fact]
    public void The_pool_starts_with_eight_threads()
    {
        ThreadPool.GetMinThreads(out var workers, out _);

        Assert.Equal(8, workers);
    }
}
