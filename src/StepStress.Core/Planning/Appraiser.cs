using StepStress.Core.Information;
using StepStress.Core.Numerics;
using StepStress.Core.Planning.Criteria;

namespace StepStress.Core.Planning;

/// <summary>One design under one life, ready to judge any plan. A search reuses it for every plan, so it is for one thread at a time.</summary>
public abstract class Appraiser(Design design)
{
    private static readonly CriterionName[] Names = Enum.GetValues<CriterionName>();

    private Criterion?[]? criteria;
    private SymmetricMatrix information;
    private Factors factors;
    private bool hasInformation;
    private bool hasFactors;

    public Design Design => design;

    public InformationModel Model { get; } = InformationModel.Of(design.Scenario);

    /// <summary>Per unit, of the plan last taken. It is worked out when first asked for.</summary>
    public ref readonly SymmetricMatrix Information
    {
        get
        {
            if (!hasInformation)
            {
                information = new(Model.Size);
                AddInformation(ref information);
                hasInformation = true;
            }

            return ref information;
        }
    }

    public ref readonly Factors Factors
    {
        get
        {
            if (!hasFactors)
            {
                factors = Information.Factor();
                hasFactors = true;
            }

            return ref factors;
        }
    }

    /// <summary>False if the plan cannot be run.</summary>
    public abstract bool Take(double[] plan);

    /// <summary>Takes the plan that an appraiser of the same design has taken, as a lab would run it on that one's word.</summary>
    public abstract void TakeFrom(Appraiser lead);

    public Criterion CriterionOf(CriterionName name)
    {
        criteria ??= new Criterion[Names.Length];
        return criteria[(int)name] ??= Criterion.Of(name, Model);
    }

    /// <summary>+∞ if the plan cannot be run.</summary>
    public double Loss(Criterion criterion, double[] plan) => Take(plan) ? criterion.Loss(this) : double.PositiveInfinity;

    /// <summary>Criterion C of the plan last taken; +∞ where it has no value.</summary>
    public double UnitVariance()
    {
        var criterion = CriterionOf(CriterionName.C);
        return criterion.Value(criterion.Loss(this)) ?? double.PositiveInfinity;
    }

    /// <summary>What the plan last taken tells about the life.</summary>
    public PlanInformation Describe()
    {
        var scenario = design.Scenario;
        var values = new Dictionary<CriterionName, double?>(Names.Length);
        foreach (var name in Names)
        {
            if ((name != CriterionName.AV || scenario.MissionTime is not null) && (name != CriterionName.P || design.IsSimple))
            {
                var criterion = CriterionOf(name);
                values[name] = criterion.Value(criterion.Loss(this));
            }
        }

        var total = scenario.Units * Information;
        var fisher = ParameterMatrix.Fisher(Model.Parameters, total);
        var covariance = ParameterMatrix.Covariance(Model.Parameters, total);
        return new(scenario.Units, values, fisher, covariance, scenario.PrecisionAt(values[CriterionName.C]));
    }

    protected abstract void AddInformation(ref SymmetricMatrix sum);

    /// <summary>To be called whenever the plan changes.</summary>
    protected void Forget() => hasInformation = hasFactors = false;
}
