using System.Text.RegularExpressions;

namespace StepStress.Api.Tests;

/// <summary>The manual says what the service does.</summary>
public sealed partial class DocumentTests(InProcess service) : IClassFixture<InProcess>
{
    private static IEnumerable<string> Pages => Directory.GetFiles(Repository.PathOf("docs"), "*.md").Append(Repository.PathOf("README.md"));

    /// <summary>Runs each curl command of the manual. A comment under one shows a piece of its answer, with … for what is left out.</summary>
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_manuals_commands_give_what_it_says()
    {
        var commands = Pages.SelectMany(page => Curl().Matches(File.ReadAllText(page))).ToList();
        Assert.True(commands.Count >= 8);
        foreach (var command in commands)
        {
            string? Find(string pattern) =>
                Regex.Match(command.Groups["options"].Value, pattern, RegexOptions.Singleline) is { Success: true } found
                    ? found.Groups[1].Value
                    : null;
            var body = Find("-d '(.*)'") ?? Repository.Read(Find(@"(?:-d @|design=<)([\w/.-]+)")!);
            var file = Find(@"file=@([\w/.-]+)") is { } path ? await File.ReadAllBytesAsync(Repository.PathOf(path)) : null;

            var reply = await service.Client.SendAsync(
                new Request(command.Groups["route"].Value, JsonNode.Parse(body)!, file),
                Find("Accept: ([^']+)")
            );

            Assert.All(command.Groups["shown"].Captures, shown =>
                Assert.Matches(string.Join(".*", shown.Value.Split('…').Select(Regex.Escape)), reply.Text)
            );
            Assert.True(reply.Status == 200 || command.Groups["shown"].Value.Contains("errors", StringComparison.Ordinal), command.Value);
        }
    }

    [Fact]
    public void The_manual_has_every_setting_and_warning_and_no_dead_link()
    {
        var sources = Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText);
        var codes = sources.SelectMany(source => WarningCode().Matches(source)).Select(code => code.Groups[1].Value).Distinct().ToList();

        Assert.True(codes.Count > 20);
        var manual = string.Concat(Pages.Select(File.ReadAllText));
        Assert.All(codes, code => Assert.Contains($"| `{code}` |", manual));
        Assert.All(Settings.Names, name => Assert.Contains($"| `{name}` |", Repository.Read("docs/deploying.md")));
        Assert.All(Pages, page =>
            Assert.All(Link().Matches(File.ReadAllText(page)), link =>
                Assert.True(Path.Exists(Path.Combine(page, "..", link.Groups[1].Value) is var target ? Path.GetFullPath(target) : ""), link.Value)
            )
        );
    }

    [GeneratedRegex(@"^curl -s localhost:5080(?<route>\S+)(?<options>(?:[^'\n]|'[^']*'|(?<=\\)\n)*)\n(?:# (?<shown>.*)\n)*", RegexOptions.Multiline)]
    private static partial Regex Curl();

    [GeneratedRegex("""(?:Warn|new|Warning)\(\s*"([a-z]+(?:-[a-z]+)+)",\s""")]
    private static partial Regex WarningCode();

    [GeneratedRegex(@"\]\((?!http)([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
