namespace StepStress.Core.Likelihood;

/// <summary>
/// Some rows' log-likelihood as a function of three numbers, with its derivatives. For the rows at an episode, X is
/// the log of the exposure before it and Y the log of its rate. For an inspection gap they are the log exposures at
/// its two ends. S is ln σ.
/// </summary>
internal struct PairSurface
{
    public double Value;
    public double X;
    public double Y;
    public double S;
    public double XX;
    public double XY;
    public double YY;
    public double XS;
    public double YS;
    public double SS;
}
