namespace StepStress.Core.Tests.Numerics;

public sealed class BoxDescentTests
{
    /// <summary>
    /// The bowl's own minimum is at (a, 0.4). Where that lies outside, x rests on the face at 1, and setting the slope
    /// in y to zero gives y = 0.4 − (1 − a) / 2.
    /// </summary>
    [Theory]
    [InlineData(0.7, 0.7, 0.4)]
    [InlineData(1.4, 1, 0.6)]
    public void It_finds_the_least_of_a_tilted_bowl_within_the_cube(double a, double x, double y)
    {
        double Bowl(double[] at) => Math.Pow(at[0] - a, 2) + Math.Pow(at[1] - 0.4, 2) + ((at[0] - a) * (at[1] - 0.4));

        var (point, _) = BoxDescent.From(Bowl, [0.1, 0.9], tolerance: 1e-10);

        Assert.Equal(x, point[0], 1e-3);
        Assert.Equal(y, point[1], 1e-3);
    }
}
