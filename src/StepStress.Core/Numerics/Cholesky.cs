namespace StepStress.Core.Numerics;

/// <summary>Small linear systems without allocation, for the inner loop of a search.</summary>
internal static class Cholesky
{
    /// <summary>
    /// Replaces <paramref name="vector"/> by (M + μI)⁻¹ times it, for about the least μ that makes the sum positive
    /// definite (Levenberg). The finite matrix M is given by rows, and only its lower triangle is read.
    /// </summary>
    public static void SolveDamped(ReadOnlySpan<double> matrix, Span<double> vector)
    {
        var n = vector.Length;
        Span<double> lower = stackalloc double[n * n];
        var damping = 0.0;
        while (!Factor(matrix, damping, lower, n))
        {
            damping = Math.Max(4 * damping, 1e-8);
        }

        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j < i; j++)
            {
                vector[i] -= lower[(i * n) + j] * vector[j];
            }

            vector[i] /= lower[(i * n) + i];
        }

        for (var i = n - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < n; j++)
            {
                vector[i] -= lower[(j * n) + i] * vector[j];
            }

            vector[i] /= lower[(i * n) + i];
        }
    }

    private static bool Factor(ReadOnlySpan<double> matrix, double damping, Span<double> lower, int n)
    {
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var sum = matrix[(i * n) + j] + (i == j ? damping : 0);
                for (var k = 0; k < j; k++)
                {
                    sum -= lower[(i * n) + k] * lower[(j * n) + k];
                }

                if (i == j && sum <= 1e-12)
                {
                    return false;
                }

                lower[(i * n) + j] = i == j ? Math.Sqrt(sum) : sum / lower[(j * n) + j];
            }
        }

        return true;
    }
}
