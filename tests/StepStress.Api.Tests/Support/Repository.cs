using System.Runtime.CompilerServices;

namespace StepStress.Api.Tests.Support;

internal static class Repository
{
    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine("../../../..", relative), Here());

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    private static string Here([CallerFilePath] string file = "") => file;
}
