using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>The likelihood of independent parts of a test, which share some parameters and own the others.</summary>
internal sealed class JointLikelihood : SmoothLikelihood
{
    private readonly Part[] parts;
    private readonly Matrix zeros;

    /// <param name="parts">Where they are many, the shared parameters must come last.</param>
    public JointLikelihood(Part[] parts, int size, Vector spreadAxis, Box bounds)
    {
        this.parts = parts;
        SpreadAxis = spreadAxis;
        Bounds = bounds;
        int[] firstColumns = [.. Enumerable.Range(0, size)];
        foreach (var (_, places) in parts)
        {
            var first = places.Min();
            foreach (var place in places)
            {
                firstColumns[place] = Math.Min(firstColumns[place], first);
            }
        }

        zeros = new(firstColumns);
    }

    public override Vector SpreadAxis { get; }

    public override Box Bounds { get; }

    public override Expansion At(Vector point)
    {
        var sum = new Expansion(zeros.Copy());
        foreach (var part in parts)
        {
            var own = part.Likelihood.At(part.PointOf(point));
            var places = part.Places;
            sum.Value += own.Value;
            for (var i = 0; i < own.ScoreEntries.Length; i++)
            {
                sum.ScoreEntries[places[i]] += own.ScoreEntries[i];
                for (var j = 0; j <= i; j++)
                {
                    sum.Information[places[i], places[j]] += own.Information[i, j];
                }
            }
        }

        return sum;
    }

    /// <param name="Places">Where each of the part's own parameters lies among all.</param>
    public sealed record Part(SmoothLikelihood Likelihood, int[] Places)
    {
        public Vector PointOf(Vector whole)
        {
            var own = new double[Places.Length];
            for (var i = 0; i < own.Length; i++)
            {
                own[i] = whole[Places[i]];
            }

            return new(own);
        }
    }
}
