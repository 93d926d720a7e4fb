using Lab;
using Microsoft.AspNetCore.Mvc.Testing;

namespace StepStress.Client.Tests;

/// <summary>Calls the service only through a client that NSwag generated from docs/openapi.json.</summary>
public sealed class GeneratedClientTests(WebApplicationFactory<Program> service) : IClassFixture<WebApplicationFactory<Program>>
{
    private readonly LabClient client = new("http://localhost/", service.CreateClient());

    [Fact]
    public async Task A_plan_comes_back_typed()
    {
        var answer = await client.PlanStepStressAsync(Switches(0.03));

        Assert.Equal([26, 20, 22], answer.Plans.Select(plan => plan.ChangeTimes.Single()));
        Assert.Equal(PlanStatus.Optimal, answer.Plans.First().Status);
        Assert.Equal(1, answer.Plans.First().Efficiencies["AV"]);
    }

    [Fact]
    public async Task A_fit_comes_back_typed_with_its_nulls_and_feeds_the_next_plan()
    {
        var stress = new StressRequest { Use = 23, Levels = [24, 36] };
        var fit = await client.FitAsync(
            new()
            {
                Distribution = Distribution.Geometric,
                Stress = stress,
                Units = 8,
                ChangeTimes = [5],
                EndTime = 10,
                Observations = [new() { Time = 4 }, new() { Time = 6 }, new() { Time = 7, Count = 2 }, new() { Time = 9 }],
            }
        );
        var next = await client.PlanStepStressAsync(
            new()
            {
                Units = 30,
                Stress = stress,
                Life = fit.PlanningValues,
                Schedule = new() { Kind = ScheduleKind.FixedEnd, EndTime = 50 },
            }
        );

        Assert.Equal(39, fit.Steps.First().MeanLife.Value);
        Assert.Null(fit.Steps.First().MeanLife.Intervals["exact"].Upper);
        Assert.Equal(3, next.Plans.Count);
    }

    [Fact]
    public async Task A_refusal_comes_back_as_a_typed_problem()
    {
        var refusal = await Assert.ThrowsAsync<ApiException<Problem>>(() => client.PlanStepStressAsync(Switches(3)));

        Assert.Equal("life.failureProbabilities[0]", refusal.Result.Errors.Keys.Single());
    }

    private static StepPlanRequest Switches(double first) =>
        new()
        {
            Units = 20,
            Stress = new()
            {
                Use = 20,
                Levels = [24, 36],
                Unit = "kV",
            },
            Life = new() { Distribution = Distribution.Geometric, FailureProbabilities = [first, 0.08] },
            Schedule = new() { Kind = ScheduleKind.FixedEnd, EndTime = 55 },
            Criteria = [CriterionName.AV, CriterionName.D, CriterionName.P],
        };
}
