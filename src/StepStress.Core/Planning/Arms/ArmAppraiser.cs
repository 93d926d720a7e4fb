using StepStress.Core.Numerics;
using StepStress.Core.Protocols;

namespace StepStress.Core.Planning.Arms;

/// <summary>Judges shares of the units, in which the information is linear.</summary>
public sealed class ArmAppraiser : Appraiser
{
    private readonly SymmetricMatrix[] armInformation;
    private double[] shares = [];

    public ArmAppraiser(ArmDesign design)
        : base(design)
    {
        Arms = design.Protocol.EndedAtExpectedStop(design.Scenario.Life).Arms;
        armInformation = Array.ConvertAll(Arms, arm => arm.EndTime > 0 ? Model.Information(arm) : new(Model.Size));
    }

    /// <summary>With a stop rule, each ends when that is expected to stop the test.</summary>
    public Arm[] Arms { get; }

    /// <summary>From one unit in each arm.</summary>
    public ReadOnlySpan<SymmetricMatrix> ArmInformation => armInformation;

    /// <summary>Keeps the array, which must not change while its plan is being judged.</summary>
    public override bool Take(double[] plan)
    {
        Forget();
        shares = plan;
        return true;
    }

    public override void TakeFrom(Appraiser lead) => Take(((ArmAppraiser)lead).shares);

    protected override void AddInformation(ref SymmetricMatrix sum)
    {
        for (var i = 0; i < shares.Length; i++)
        {
            if (shares[i] > 0)
            {
                sum.Add(shares[i], armInformation[i]);
            }
        }
    }
}
