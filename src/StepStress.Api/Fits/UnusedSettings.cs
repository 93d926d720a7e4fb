using StepStress.Core;
using StepStress.Core.Inference;

namespace StepStress.Api.Fits;

internal static class UnusedSettings
{
    /// <summary>A warning and not a refusal, since a program that tries each method in turn sends the same settings with all.</summary>
    public static Warning[] OfBootstrap(IntervalOptions options) =>
        options is { Resamples: IntervalOptions.UsualResamples, Seed: 0 } || options.Methods.Any(IntervalMethods.IsBootstrap)
            ? []
            :
            [
                new(
                    "setting-unused",
                    $"No bootstrap interval was asked for, so {(options.Seed == 0 ? "bootstrapSamples has" : "seed and bootstrapSamples have")} no effect. Add percentile to intervals to get one."
                ),
            ];
}
