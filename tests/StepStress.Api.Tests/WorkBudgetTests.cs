using System.Text.RegularExpressions;
using StepStress.Api.Pipeline;

namespace StepStress.Api.Tests;

public sealed class WorkBudgetTests(InProcess service) : IClassFixture<InProcess>
{
    [Fact]
    public void The_clock_runs_while_the_thread_works_and_not_while_it_waits()
    {
        var clock = ProcessorClock.Instance;
        var start = clock.ThreadSeconds;
        Thread.Sleep(300);
        Assert.InRange(clock.ThreadSeconds - start, -0.2, 0.2);
        Assert.True(SpinWait.SpinUntil(() => Worked() > 0.05, Patience.Limit));

        double Worked()
        {
            Thread.SpinWait(100_000);
            return clock.ThreadSeconds - start;
        }
    }

    /// <summary>One replicate alone is past the budget, so no pace is ever measured.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Work_that_reports_no_progress_is_stopped_at_the_budget()
    {
        var request = Request.Example("simulation")
            .With("test.units", "5000")
            .With("replicates", "1")
            .With("intervals", """["calibrated"]""")
            .With("bootstrapSamples", "9999");

        var reply = await service.With("WorkBudgetSeconds=1").SendAsync(request);

        Assert.Contains("had used its budget of 1 seconds", reply.Error("replicates"));
    }

    [Fact]
    public async Task A_study_far_past_the_budget_is_told_how_many_replicates_would_fit()
    {
        var message = (await service.Client.SendAsync(Request.EndlessStudy(1))).Error("replicates");

        Assert.Contains("would take about", message);
        Assert.InRange(int.Parse(Regex.Match(message, @"Lower replicates to (\d+)").Groups[1].Value), 10, 100_000);
    }
}
