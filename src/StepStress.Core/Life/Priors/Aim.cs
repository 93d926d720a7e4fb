namespace StepStress.Core.Life.Priors;

/// <summary><c>average</c>: the greatest mean efficiency over the guesses. <c>worstCase</c>: the greatest worst-case efficiency (maximin).</summary>
public enum Aim
{
    Average,
    WorstCase,
}
