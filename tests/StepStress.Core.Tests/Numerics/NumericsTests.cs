using MathNet.Numerics.Statistics;

namespace StepStress.Core.Tests.Numerics;

public sealed class NumericsTests
{
    /// <summary>Against their power series, summed in 28-digit decimals.</summary>
    [Fact]
    public void Log1p_and_Expm1_keep_their_digits_from_1e_minus_300_up()
    {
        var random = new Random(1);
        for (var i = 0; i < 4000; i++)
        {
            var x = random.LogBetween(i % 2 == 0 ? 1e-300 : 1e-4, 0.5) * (random.Next(2) == 0 ? 1 : -1);
            var exact = decimal.Parse(x.ToString("E20"), System.Globalization.NumberStyles.Float);
            var terms = Enumerable.Range(2, 80).Reverse().ToList();
            Near(x * (double)terms.Aggregate(1m, (sum, k) => 1 + (sum * exact / k)), Stable.Expm1(x), 4e-15);
            Near(x * (double)terms.Aggregate(1m, (sum, k) => 1 - (sum * exact * (k - 1) / k)), Stable.Log1p(x), 4e-15);
        }
    }

    [Fact]
    public void A_root_beside_an_infinite_stretch_is_found_from_the_allowed_side()
    {
        static double F(double x) => x > 2.1 ? double.NegativeInfinity : 8 - (x * x * x);
        var root = Roots.Between(F, 0, 8, 100, double.NegativeInfinity, 0);

        Near(2, root, 1e-15);
        Assert.True(F(root) >= 0);
        Assert.Null(Roots.Outward(x => 1 + Math.Exp(-x), 0, 2, 1, 1000, 0));
    }

    [Fact]
    public void A_scan_finds_every_valley_and_tells_a_wall_from_a_turning_point()
    {
        static double Loss(double x) => x > 14 ? double.PositiveInfinity : Math.Cos(x);
        double[] grid = [.. Enumerable.Range(0, 40).Select(i => 0.41 * i)];

        var valleys = LineScan.LocalMinima(Loss, grid, Array.ConvertAll(grid, Loss));

        Assert.Equal([Math.PI, 3 * Math.PI, 14], valleys.Select(valley => valley.At), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal([false, false, true], valleys.Select(valley => valley.Wall is not null));
    }

    [Fact]
    public void A_scan_sees_the_loss_turn_down_between_its_last_point_and_a_wall()
    {
        static double Loss(double x) =>
            x > 1.45 ? double.PositiveInfinity
            : x < 1.1 ? x
            : 1.1 - (5 * (x - 1.1));

        var valleys = LineScan.LocalMinima(Loss, [0, 0.5, 1, 1.5], [0, 0.5, 1, double.PositiveInfinity]);

        Within(1.45, valleys.MinBy(valley => valley.Loss).Wall, 1e-9);
    }

    [Fact]
    public void Neighbouring_streams_are_uniform_and_unrelated()
    {
        double[] First(long seed, int offset) => [.. Enumerable.Range(0, 100_000).Select(i => new Draws(seed, i + offset).NextUniform())];

        Within(0.5, First(0, 0).Mean(), 0.004);
        Within(1.0 / 12, First(0, 0).Variance(), 0.001);
        Within(0, Correlation.Pearson(First(0, 0), First(0, 1)), 0.013);
        Within(0, Correlation.Pearson(First(0, 0), First(1, 0)), 0.013);
    }

    [Fact]
    public void Workers_visit_each_index_once_and_stop_when_cancelled()
    {
        var visits = new int[1234];
        new Workers(3).For(visits.Length, () => i => visits[i]++);
        Assert.All(visits, count => Assert.Equal(1, count));

        using var stop = new CancellationTokenSource();
        var done = 0;
        Assert.ThrowsAny<OperationCanceledException>(() => new Workers(3, null, stop.Token).For(1_000_000, () => _ =>
                {
                    Interlocked.Increment(ref done);
                    stop.Cancel();
                }));
        Assert.InRange(done, 1, 3);
    }
}
