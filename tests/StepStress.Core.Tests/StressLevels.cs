namespace StepStress.Core.Tests;

/// <summary>The stresses of a test and the stress in use, as given and transformed.</summary>
internal sealed class StressLevels(StressScale scale, double use, double[] levels)
{
    public StressScale Scale => scale;

    public double Use => use;

    public double[] Levels => levels;

    public int Count => levels.Length;

    public StressModel Model { get; } = new([scale]);

    public Condition[] Conditions => field ??= Array.ConvertAll(levels, level => Model.At(level));

    public double[] X { get; } = Array.ConvertAll(levels, level => scale.Transform(level));
}
