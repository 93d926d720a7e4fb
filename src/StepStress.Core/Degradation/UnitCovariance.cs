namespace StepStress.Core.Degradation;

/// <summary>
/// The covariance of one unit's readings, V = σ²I + Z L Lᵀ Zᵀ, where Z has the rows (1, u). By Woodbury's identity all
/// that is needed of it follows from the 2 × 2 matrix M = σ²I + Lᵀ Zᵀ Z L, whatever the number of readings.
/// </summary>
/// <remarks>
/// M⁻¹ is not formed. Its products are multiplied out so that the large terms cancel exactly, because σ may be minute
/// beside the scatter of the units.
/// </remarks>
internal readonly struct UnitCovariance
{
    private readonly Factor factor;
    private readonly double errorVariance;

    /// <summary>The entries of ZᵀZ.</summary>
    private readonly (double Count, double Sum, double Squares) moments;

    /// <summary>Of Lᵀ Zᵀ Z L.</summary>
    private readonly double trace;
    private readonly double inverseDeterminant;

    public UnitCovariance(Factor factor, double errorVariance, int count, double sum, double squares)
    {
        this.factor = factor;
        this.errorVariance = errorVariance;
        moments = (count, sum, squares);
        var (gainSd, cross, levelSd) = factor;
        trace = (count * ((cross * cross) + (levelSd * levelSd))) + (gainSd * ((2 * cross * sum) + (gainSd * squares)));
        var ofEffects = Math.Max(0, (count * squares) - (sum * sum)) * gainSd * gainSd * levelSd * levelSd;
        Determinant = ofEffects + (errorVariance * (errorVariance + trace));
        inverseDeterminant = 1 / Determinant;
    }

    /// <summary>Of M. That of V is this times σ² to the power of the count less 2.</summary>
    public double Determinant { get; }

    public double InverseTrace => ((2 * errorVariance) + trace) * inverseDeterminant;

    /// <summary>Zᵀ V⁻¹ Z L, which is ZᵀZ L M⁻¹, at the three places that L has.</summary>
    public Factor Information
    {
        get
        {
            var (cross, levelSd) = Scores(moments.Count, moments.Sum);
            return new(Scores(moments.Sum, moments.Squares).First, cross, levelSd);
        }
    }

    /// <summary>M⁻¹ Lᵀ s. For s = Zᵀ times the unit's residuals, it predicts the unit's z₁ and z₂.</summary>
    public (double First, double Second) Scores(double sum, double weightedSum)
    {
        var (gainSd, cross, levelSd) = factor;
        var ofGain = (moments.Count * weightedSum) - (moments.Sum * sum);
        var ofLevel = (moments.Squares * sum) - (moments.Sum * weightedSum);
        var first = (errorVariance * ((cross * sum) + (gainSd * weightedSum))) + (levelSd * levelSd * gainSd * ofGain);
        var second = levelSd * ((errorVariance * sum) + (gainSd * ((gainSd * ofLevel) - (cross * ofGain))));
        return (first * inverseDeterminant, second * inverseDeterminant);
    }

    /// <summary>The same as departures of its level and its gain from the means.</summary>
    public (double Level, double Gain) Effects(double sum, double weightedSum)
    {
        var (first, second) = Scores(sum, weightedSum);
        return ((factor.Cross * first) + (factor.LevelSd * second), factor.GainSd * first);
    }

    /// <summary>The entries of L, as <see cref="WorkingParameters"/> describes them.</summary>
    public readonly record struct Factor(double GainSd, double Cross, double LevelSd);
}
