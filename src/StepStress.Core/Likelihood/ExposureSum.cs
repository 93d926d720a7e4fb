using StepStress.Core.Numerics;

namespace StepStress.Core.Likelihood;

/// <summary>
/// A sum of exposures, each at a position (1, u), with the moments of those positions. The gradient of ln E is minus
/// their mean, and its second derivatives are their covariance. It is held in a unit that follows its largest part.
/// </summary>
internal struct ExposureSum(int size)
{
    /// <summary>Σ exposure · position positionᵀ. As a position starts with 1, its first row has the total and the first moments.</summary>
    public SymmetricMatrix Moments = new(size);

    private double logUnit = double.NegativeInfinity;

    public readonly double Total => Moments[0, 0];

    public readonly double Log => logUnit + Math.Log(Total);

    public readonly SmallVector Mean => Moments.Times(1 / Total * SmallVector.Axis(0));

    public void Add(double logExposure, in SmallVector position)
    {
        if (logExposure > double.NegativeInfinity)
        {
            var weight = WeightOf(logExposure);
            Moments.AddOuter(weight, position);
        }
    }

    /// <summary>The same from a flat list, which is quicker than making a vector of a few entries.</summary>
    public void Add(double logExposure, ReadOnlySpan<double> position)
    {
        var weight = WeightOf(logExposure);
        for (var row = 0; row < position.Length; row++)
        {
            var weighted = weight * position[row];
            for (var column = 0; column <= row; column++)
            {
                Moments[row, column] += weighted * position[column];
            }
        }
    }

    public void Add(double times, in ExposureSum other)
    {
        if (other.Total > 0)
        {
            var weight = times * WeightOf(other.logUnit);
            Moments.Add(weight, other.Moments);
        }
    }

    private double WeightOf(double logExposure)
    {
        // The unit may lag, so that a rising profile need not move it at every step.
        if (logExposure <= logUnit + 30)
        {
            return Math.Exp(logExposure - logUnit);
        }

        if (Total > 0)
        {
            Moments = Math.Exp(logUnit - logExposure) * Moments;
        }

        logUnit = logExposure;
        return 1;
    }
}
