namespace StepStress.Core.Planning.Replanning;

/// <summary>How a running test's units have aged, step by step, under one life.</summary>
internal readonly struct Ageing
{
    private readonly double[] logScales;

    /// <param name="starts">Of each step that has begun.</param>
    public Ageing(double[] starts, double[] logScales)
    {
        this.logScales = logScales;
        Rates = new double[starts.Length];
        Before = new double[starts.Length];
        for (var i = 0; i < starts.Length; i++)
        {
            Rates[i] = Math.Exp(-logScales[i]);
            Before[i] = i == 0 ? 0 : Before[i - 1] + (Rates[i - 1] * (starts[i] - starts[i - 1]));
        }
    }

    /// <summary>1/θ in each step.</summary>
    public double[] Rates { get; }

    /// <summary>The exposure at the start of each step.</summary>
    public double[] Before { get; }

    public double Exposure(in Mark mark) => Before[mark.Step] + (Rates[mark.Step] * mark.Time);

    /// <summary>In the first step it needs no logarithm.</summary>
    public double LogExposure(in Mark mark) => Before[mark.Step] == 0 ? mark.LogTime - logScales[mark.Step] : Math.Log(Exposure(mark));
}
