using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>The closed form for exponential and geometric lives in stages, which needs no pass over the rows.</summary>
internal sealed class ConstantHazardLikelihood : LifeLikelihood
{
    private readonly StageRows rows;
    private readonly Stage[] stages;

    public ConstantHazardLikelihood(ModelMatrix matrix, TestResults results)
        : base(matrix, results)
    {
        rows = results.Stages;
        stages = new Stage[rows.Tallies.Length];
        for (var i = 0; i < stages.Length; i++)
        {
            var condition = results.Layout.Conditions[i];
            var (row, height) = matrix.At(i, condition.Terms);
            var (_, failures, time) = rows.Tallies[i];
            var survived = time - (matrix.Model.Family.Clock.Tick * failures);
            stages[i] = new(row, height, condition.Offset, failures, survived, results.Tallies[i].TimeOnTest != 0);
        }
    }

    /// <summary>Only an interval that spans two stages can spoil the concavity, and only under the log link.</summary>
    public override bool HasOnePeak =>
        Matrix.Slopes == 0 || HasEdge || rows.Intervals.TrueForAll(interval => interval.Overlaps.Length == 1);

    public override int Terms => stages.Length + rows.Intervals.Count;

    public override IEnumerable<Vector> Starts() => [StartFrom(default)];

    public override Vector StartFrom(Vector point)
    {
        var slopes = Matrix.SlopesOf(point);
        var lowest = double.PositiveInfinity;
        var logHazard = double.NegativeInfinity;
        foreach (var stage in stages.Where(stage => stage.IsEntered))
        {
            var height = stage.BaseHeight + (Matrix.Unit * slopes.Dot(stage.Row));
            var time = stage.Survived + (1e-3 * Results.TotalTime);
            lowest = Math.Min(lowest, height / Matrix.Unit);
            logHazard = Stable.LogSum(logHazard, Math.Log(time) - height - stage.Offset);
        }

        // A linear hazard must start positive at every stage.
        return slopes.With(0, HasEdge ? 1 - lowest : logHazard - Math.Log(Results.Failures));
    }

    public override Expansion At(Vector point)
    {
        WorkMeter.Checkpoint();
        var sum = new Expansion(Matrix.Size);
        foreach (ref readonly var stage in stages.AsSpan())
        {
            if (!stage.IsEntered)
            {
                continue;
            }

            var rate = Rate(point, stage);
            if (!(rate.Value > 0) && (HasEdge || stage.Failures > 0))
            {
                return Expansion.Impossible;
            }

            // Derivatives are carried through ln λ, in which none of them overflows.
            var failure = stage.Failures > 0 ? Matrix.Model.Family.Clock.LogFailure(rate.Value) : default;
            var hazard = stage.Survived > 0 ? stage.Survived * rate.Value : 0;
            var slope = (stage.Failures * failure.Slope) - hazard;
            var curvature = (stage.Failures * failure.Curvature) - hazard;
            sum.Value += (stage.Failures * failure.Value) - hazard;
            sum.AddScore(slope * rate.Slope, stage.Row);
            sum.Information.AddOuter(-((curvature * rate.Slope * rate.Slope) + (slope * rate.Curvature)), stage.Row);
        }

        foreach (var (count, first, overlaps) in rows.Intervals)
        {
            AddInterval(sum, point, count, stages.AsSpan(first), overlaps);
        }

        return sum;
    }

    /// <summary>Each failure adds ln(1 − exp(−H)), where H is the hazard summed over the stages spanned.</summary>
    private void AddInterval(Expansion sum, Vector point, int count, ReadOnlySpan<Stage> spanned, double[] overlaps)
    {
        Span<Jet> parts = stackalloc Jet[overlaps.Length];
        var hazard = 0.0;
        for (var i = 0; i < parts.Length; i++)
        {
            var rate = overlaps[i] > 0 ? Rate(point, spanned[i]) : default;
            parts[i] = rate with { Value = overlaps[i] * rate.Value };
            hazard += parts[i].Value;
        }

        var term = Stable.LogChance(hazard);
        var ofLogHazard = default(Vector);
        for (var i = 0; i < parts.Length; i++)
        {
            var (part, slope, curvature) = parts[i];
            var row = spanned[i].Row;
            ofLogHazard = ofLogHazard.Plus(part / hazard * slope, row);
            sum.Information.AddOuter(-count * term.Slope * part / hazard * (curvature + (slope * slope)), row);
        }

        sum.Value += count * term.Value;
        sum.AddScore(count * term.Slope, ofLogHazard);
        sum.Information.AddOuter(count * (term.Slope - term.Curvature), ofLogHazard);
    }

    /// <summary>A stage's hazard λ, with the derivatives of ln λ along its row.</summary>
    private Jet Rate(Vector point, in Stage stage)
    {
        var height = stage.BaseHeight + (Matrix.Unit * point.Dot(stage.Row));
        if (!HasEdge)
        {
            // Beyond this a hazard is a certain failure in any case.
            return new(Math.Exp(Math.Min(600, -height - stage.Offset)), -1, 0);
        }

        var slope = Matrix.Unit / height;
        return new(stage.Offset == 0 ? height : height * Math.Exp(-stage.Offset), slope, -slope * slope);
    }

    private readonly record struct Stage(
        Vector Row,
        double BaseHeight,
        double Offset,
        double Failures,
        double Survived,
        bool IsEntered
    );
}
