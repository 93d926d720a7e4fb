namespace StepStress.Core.Protocols;

/// <summary>Progressive censoring: one share for each change of stress.</summary>
/// <param name="OfInitialUnits">True if the shares are of the units that started, false if of those that survive.</param>
public sealed record Withdrawals(double[] Shares, bool OfInitialUnits)
{
    public static Withdrawals None { get; } = new([], false);

    public bool Any => Shares.AsSpan().ContainsAnyExcept(0);

    /// <summary>True if the share of the survivors depends on the times.</summary>
    public bool DependOnTimes => OfInitialUnits && Any;
}
