using System.Collections.Concurrent;

namespace StepStress.Core.Tests.Numerics;

public sealed class WorkMeterTests
{
    private readonly ManualClock clock = new();

    [Fact]
    public void Work_stops_at_the_first_checkpoint_past_the_limit()
    {
        var steps = 0;
        var stopped = Assert.Throws<WorkLimitException>(() => Metered(1.05, () =>
        {
            for (; steps < 100; steps++)
            {
                clock.Work(0.1);
                WorkMeter.Checkpoint();
            }
        }));

        Assert.Equal((10, null), (steps, stopped.ForecastSeconds));

        // The thread has left the meter, so this does not throw.
        clock.Work(1);
        WorkMeter.Checkpoint();
    }

    [Fact]
    public void Waiting_for_a_core_is_not_charged()
    {
        var meter = Metered(1, () =>
        {
            clock.Work(0.5);
            clock.Wait(1000);
            WorkMeter.Checkpoint();
        });

        Assert.Equal(0.5, meter.UsedSeconds, 1e-6);
    }

    [Fact]
    public void Every_thread_of_a_parallel_loop_is_charged()
    {
        void Loop() => new Workers(3).For(300, () => _ => clock.Work(0.01));

        Assert.Equal(3, Metered(4, Loop).UsedSeconds, 1e-3);
        Assert.Throws<WorkLimitException>(() => Metered(2, Loop));
    }

    [Theory]
    [InlineData(1_000_000, 0.3)]
    [InlineData(13_000, 4.5)]
    public void A_loop_far_past_the_limit_is_stopped_early_with_a_forecast(int count, double mostSeconds)
    {
        var stopped = Assert.Throws<WorkLimitException>(() =>
            Metered(60, () => new Workers(1, _ => { }).For(count, () => _ => clock.Work(0.01))));

        Assert.Equal(0.01 * count, stopped.ForecastSeconds!.Value, 1e-3 * count);
        Assert.InRange(clock.ThreadSeconds, 0.25, mostSeconds);
    }

    [Fact]
    public void A_loop_that_starts_five_times_slower_is_not_stopped_if_it_fits()
    {
        var meter = Metered(60, () => new Workers(1, _ => { }).For(5000, () => i => clock.Work(i < 20 ? 0.05 : 0.01)));

        Assert.Equal(50.8, meter.UsedSeconds, 1e-2);
    }

    private WorkMeter Metered(double limitSeconds, Action work)
    {
        var meter = new WorkMeter(clock, limitSeconds);
        return meter.Run(() =>
        {
            work();
            return meter;
        });
    }

    internal sealed class ManualClock : IWorkClock
    {
        private readonly ConcurrentDictionary<Thread, double> used = new();
        private long milliseconds;

        public long Milliseconds => Interlocked.Read(ref milliseconds);

        public double ThreadSeconds => used.GetValueOrDefault(Thread.CurrentThread);

        public void Wait(double seconds) => Interlocked.Add(ref milliseconds, (long)(1000 * seconds));

        public void Work(double seconds)
        {
            used[Thread.CurrentThread] = ThreadSeconds + seconds;
            Wait(seconds);
        }
    }
}
