namespace StepStress.Core.Tests.Numerics;

/// <summary>Each adaptive loop ends on input that it can never resolve, and stops when it is cancelled.</summary>
public sealed class TerminationTests
{
    private static readonly Dictionary<string, Func<Func<double, double>, object?>> Loops = new()
    {
        ["bisection below rounding"] = f => Bisection.First(x => f(x) > 0.3, 0, 1, tolerance: 0),
        ["bisection of huge whole numbers"] = f => Bisection.FirstWhole(x => f(x) > 3e20, 0, 1e21),
        ["minimum far from 0"] = f => Minimum.Refine(x => Math.Abs(f(x) - 3e12), 0, 1e13, 4e12, 1e12),
        ["minimum of huge whole numbers"] = f => Minimum.RefineWhole(x => Math.Abs(f(x) - 3e20), 0, 1e21, 4e20, 1e20),
        ["jump at 0"] = f => Roots.Between(x => f(x) > 0 ? 1 : -1, -1, -1, 1e300, 1, tolerance: 0),
        ["no root and no reach"] = f => Roots.Outward(x => f(1), 0, 1, 1, double.NaN, 1e-9),
        ["noisy integrand"] = f => Quadrature.Integrate(x => 1 + (1e-6 * Math.Sin(1e15 * f(x))), [0, 1], 1e-30),
        ["climb without a finest stride"] = f => CompassSearch.From(point => f(point[0]), [0.5], 0.5, 0.1, finest: 0),
        ["wall among huge whole numbers"] = f =>
            LineScan.LocalMinima(
                x => f(x) < 1.5e20 ? -1e-25 * x : double.PositiveInfinity,
                [0, 1e20, 2e20],
                [0, -1e-5, double.PositiveInfinity],
                whole: true
            ),
    };

    public static TheoryData<string> Names => [.. Loops.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_loop_ends(string name)
    {
        var calls = 0;
        Loops[name](x =>
        {
            Assert.InRange(++calls, 1, 250_000);
            return x;
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_loop_heeds_cancellation(string name)
    {
        var meter = new WorkMeter(new WorkMeterTests.ManualClock(), 60, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => meter.Run(() => Loops[name](x => x)));
    }

    [Fact]
    public void An_integral_that_does_not_settle_is_refused() =>
        Assert.Throws<NoAnswerException>(() => Quadrature.Integrate(x => Math.Exp(5 * Math.Sin(1e15 * x)), [0, 1]));
}
