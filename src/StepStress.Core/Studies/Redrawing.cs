using StepStress.Core.Numerics;

namespace StepStress.Core.Studies;

/// <summary>Draws a simulated test again until it gives an estimate, and refuses a test for which that would never end.</summary>
internal static class Redrawing
{
    private const double LeastChance = 0.002;

    /// <summary>At the least chance, a replicate needs this many draws once in 10¹⁷ times.</summary>
    private const int MostDraws = 20_000;

    public delegate T? Attempt<T>(ref Draws draws);

    /// <summary>The chance, if it is large enough.</summary>
    /// <exception cref="NoAnswerException">It is not.</exception>
    public static double Require(double chance) => chance >= LeastChance ? chance : throw Hopeless();

    /// <summary>The chance of an estimate, from a pilot that stops at its tenth.</summary>
    public static double Pilot<T>(Attempt<T> attempt)
        where T : class
    {
        var draws = new Draws(0, -1);
        var (tries, successes) = (0, 0);
        for (; successes < 10 && tries < 1 / LeastChance; tries++)
        {
            successes += attempt(ref draws) is null ? 0 : 1;
        }

        return Require((double)successes / tries);
    }

    public static (T Result, int Redrawn) Until<T>(Attempt<T> attempt, ref Draws draws, CancellationToken cancellation)
        where T : class
    {
        for (var redrawn = 0; redrawn < MostDraws; redrawn++)
        {
            if (attempt(ref draws) is { } result)
            {
                return (result, redrawn);
            }

            cancellation.ThrowIfCancellationRequested();
        }

        throw Hopeless();
    }

    private static NoAnswerException Hopeless() =>
        new(
            $"Fewer than 1 in {1 / LeastChance:0} runs of this test would give an estimate, because a step nearly always lacks failures, so redrawing would never end. "
                + "Test more units, or choose times that give every step some failures."
        );
}
