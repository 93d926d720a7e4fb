using StepStress.Core.Protocols;
using Segment = StepStress.Core.Protocols.Segment;

namespace StepStress.Core.Tests.Protocols;

public sealed class ExposureTests
{
    private static readonly StressScale Celsius = StressScale.Of(StressRelation.Arrhenius, "C")!;

    /// <summary>θ = (S / 10)^−n and S = 2t give E = 0.2ⁿ tⁿ⁺¹ / (n + 1).</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(2.7)]
    [InlineData(25)]
    public void A_ramp_from_zero_has_the_power_laws_closed_form(double power)
    {
        var life = Life(new([StressScale.InversePower]), [10], 0, -power);
        var exposure = new Exposure(new([new(Never, [0], [2])]), life);
        foreach (var time in (double[])[0.01, 3, 5, 900])
        {
            var expected = Math.Pow(0.2, power) * Math.Pow(time, power + 1) / (power + 1);
            Near(expected, exposure.At(time), 1e-11);
            Near(time, exposure.TimeAt(expected), 1e-11);
            Near(Math.Log(2 * time) - (1 / (power + 1)), exposure.Read(time).MeanTerms[0], 1e-10);
        }
    }

    /// <summary>Over the times asked about, the ramp is a held stress to twelve digits.</summary>
    [Fact]
    public void Early_times_on_a_very_slow_ramp_are_found_to_full_precision()
    {
        var life = Life(new([Celsius]), [100], 6, 0.7);
        var exposure = new Exposure(new([new(Never, [100], [1e-15])]), life, horizon: 1000);

        Near(0.5, exposure.TimeAt(0.5 * Math.Exp(-6)), 1e-11);
    }

    [Fact]
    public void A_ramp_of_two_stresses_is_the_limit_of_many_small_steps()
    {
        var eyring = StressScale.Of(StressRelation.Eyring, "C")!;
        var life = Life(new([eyring, StressScale.Reciprocal], Interaction: true), [100, 0.5], 6, 0.8, 2, -0.01);
        const int Steps = 20_000;
        var steps = Enumerable.Range(0, Steps).Select(i => (i + 0.5) / Steps).Select(share => new Segment(300.0 / Steps, [40 + (150 * share), 0.9 - (0.6 * share)]));

        var ramp = new Exposure(new([new(300, [40, 0.9], [0.5, -0.002])]), life).Read(240);
        var stairs = new Exposure(new([.. steps]), life).Read(240);

        Near(stairs.Total, ramp.Total, 1e-7);
        Assert.True((stairs.MeanTerms - ramp.MeanTerms).MaxNorm < 1e-5);
    }

    [Fact]
    public void A_repeating_profile_is_its_cycles_written_out()
    {
        var life = Life(new([Celsius]), [100], 6, 0.7);
        Segment[] cycle = [new(16, [60]), new(2, [60], [30]), new(6, [120])];
        var repeating = new Exposure(new(cycle, repeats: true), life);
        var written = new Exposure(new([.. Enumerable.Repeat(cycle, 50).SelectMany(segments => segments)]), life);
        foreach (var time in (double[])[5, 24, 41, 48, 1000.5, 1200])
        {
            Near(written.At(time), repeating.At(time), 1e-12);
            Near(written.Read(time).MeanTerms[0], repeating.Read(time).MeanTerms[0], 1e-12);
            Near(written.Read(time).Rate, repeating.Read(time).Rate, 1e-10);
            Near(time, repeating.TimeAt(written.At(time)), 1e-11);
        }
    }

    [Fact]
    public void Nothing_ages_at_rest_and_a_ramp_may_end_there()
    {
        var life = Life(new([StressScale.InversePower]), [10], 0, -2);
        var exposure = new Exposure(new([new(3, [10]), new(6, [10], [-10.0 / 6]), new(Never, [0])]), life);

        Near(5, exposure.At(1e6), 1e-12);
        Assert.Equal(Never, exposure.TimeAt(5.1));
    }

    [Fact]
    public void A_failure_at_a_change_belongs_to_the_step_that_ends_there()
    {
        var profile = Profile.OfSteps([[1], [2], [3], [4]], [0.1, 0.3, 0.3]);

        Assert.Equal([0, 1, 3], new[] { 0.1, 0.3, 0.30000001 }.Select(profile.SegmentAt));
    }

    private static LifeModel Life(StressModel stress, double[] at, double logScale, params double[] slopes) =>
        new(new(LifeFamily.Exponential), stress, LifeLine.Through(Link.LogLife, stress.At(at), logScale, SmallVector.Of(slopes)));
}
