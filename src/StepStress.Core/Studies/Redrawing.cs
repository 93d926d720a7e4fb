using StepStress.Core.Numerics;

namespace StepStress.Core.Studies;

/// <summary>Draws a simulated test again until it gives an estimate, and refuses a test for which that would never end.</summary>
internal static class Redrawing
{
    private const double LeastChance = 0.002;

    /// <summary>At the least chance, a replicate needs this many draws once in 10¹⁷ times.</summary>
    private const int MostDraws = 20_000;

    public delegate T? Attempt<T>(ref Draws draws);

    /// <summary>Refuses a test that nearly never gives an estimate.</summary>
    /// <param name="chance">That enough steps see a failure, which an estimate needs.</param>
    /// <exception cref="NoAnswerException">That chance is too small, or a pilot finds too few estimates.</exception>
    public static void Require<T>(double chance, double expectedFailures, Func<Attempt<T>> open)
        where T : class
    {
        // With many failures an estimate is sure, and a pilot would only be slow.
        if (!(chance >= LeastChance) || (expectedFailures <= 2000 && !PilotSucceeds(open())))
        {
            throw Hopeless();
        }
    }

    private static bool PilotSucceeds<T>(Attempt<T> attempt)
        where T : class
    {
        var draws = new Draws(0, -1);
        for (var tries = 0; tries < 1 / LeastChance; tries++)
        {
            WorkMeter.Checkpoint();
            if (attempt(ref draws) is not null)
            {
                return true;
            }
        }

        return false;
    }

    public static (T Result, int Redrawn) Until<T>(Attempt<T> attempt, ref Draws draws)
        where T : class
    {
        for (var redrawn = 0; redrawn < MostDraws; redrawn++)
        {
            if (attempt(ref draws) is { } result)
            {
                return (result, redrawn);
            }

            WorkMeter.Checkpoint();
        }

        throw Hopeless();
    }

    private static NoAnswerException Hopeless() =>
        new(
            $"Fewer than 1 in {1 / LeastChance:0} runs of this test would give an estimate, because a step nearly always lacks failures, so redrawing would never end. "
                + "Test more units, or choose times that give every step some failures."
        );
}
