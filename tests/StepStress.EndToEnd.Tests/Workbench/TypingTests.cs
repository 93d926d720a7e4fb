using System.Text.RegularExpressions;
using static Microsoft.Playwright.Assertions;

namespace StepStress.EndToEnd.Tests.Workbench;

/// <summary>Numbers as people type them, and the service's messages in the form's words.</summary>
[Collection(nameof(InChromium))]
public sealed class TypingTests(Chromium chromium) : PageTest(chromium)
{
    private const string Number = """{"kind": "number", "unit": "hours"}""";
    private const string Share = """{"kind": "number", "share": true}""";
    private const string List = """{"kind": "numbers"}""";
    private const string Levels = """{"kind": "numbers", "unit": "°C", "count": [2, 20]}""";
    private const string Times = """{"kind": "numbers", "unit": "hours"}""";
    private const string Exponent = """{"kind": "range", "negated": true}""";
    private const string Range = """{"kind": "range"}""";

    [Needs("chromium")]
    public async Task Numbers_are_read_or_asked_about_and_never_misread()
    {
        (string Field, string Text, string Meaning)[] cases =
        [
            (Number, "1,000", "1000"),
            (Number, "1 000,5", "1000.5"),
            (Number, "1.234.567", "1234567"),
            (Number, "1,234.5 h", "1234.5"),
            (Number, "0,700", "0.7"),
            (Number, "−2,5e3", "-2500"),
            (Number, "1e-7 hours", "1e-7"),
            (Number, "8 weeks", "1344"),
            (Number, "10 years", "87600"),
            (Number, "1,5 d", "36"),
            (Number, "3 cycles", "refused"),
            (Number, "3@60", "refused"),
            (Number, "1 week 2 days", "refused"),
            (Times, "1, 2, 4 weeks", "[168,336,672]"),
            (Times, "100 h, 2 weeks", "[100,336]"),
            (Times, "2 days, 100, 2 weeks", "refused"),
            (Exponent, "2.7 to 3", "[-3,-2.7]"),
            (Exponent, "-3 to -2", "2 to 3?"),
            (Number, "50%", "refused"),
            (Number, "1,2,3", "refused"),
            (Number, "1e999", "refused"),
            (Share, "99,9 %", "0.999"),
            (Share, "95", "95%?"),
            (List, "1,200", "1200 or 1, 200?"),
            (List, "1 200", "1, 200 or 1200?"),
            (List, "0,7", "0.7 or 0, 7?"),
            (List, "1,000", "[1000]"),
            (List, "12 000; 24 000", "[12000,24000]"),
            (List, "1,200, 2,400", "[1200,2400]"),
            (List, "0,5 0,9", "[0.5,0.9]"),
            (List, "0.03,0.08", "[0.03,0.08]"),
            (Levels, "110,150", "[110,150]"),
            (Levels, "85 110", "[85,110]"),
            (Levels, "85 °C and 125C", "[85,125]"),
            (Levels, "358 K, 398 K", "refused"),
            (Range, "0.5-0.9", "[0.5,0.9]"),
            (Range, "-3 to -2", "[-3,-2]"),
            (Range, "0.5", "refused"),
        ];
        await OpenAsync("#analyse");
        foreach (var (field, text, meaning) in cases)
        {
            Assert.Equal((text, meaning), (text, await MeaningAsync(field, text)));
        }

        Options.Locale = "de-DE";
        await OpenAsync("#analyse");
        Assert.Equal("1.2 or 1200?", await MeaningAsync(Number, "1.200"));
        Assert.Equal("1200 or 1.2?", await MeaningAsync(Number, "1,200"));
    }

    [Needs("chromium")]
    public async Task One_change_time_with_a_comma_is_one_time_and_the_form_says_so()
    {
        await OpenAsync(LinkTo(Request.Example("capacitors-halfway")));
        await Field("Change times").FillAsync("1,200");
        await Expect(Field("Change times")).ToHaveAccessibleDescriptionAsync(new Regex("Read as 1200 hours"));
        await Expect(Lead).ToContainTextAsync("raise to 135 °C at 1,200 hours");

        await UnfoldAsync("Aim and confidence");
        await Field("Confidence").FillAsync("90");
        await Button("90%").ClickAsync();
        await Expect(Answer).ToContainTextAsync("will give 90% limits");
    }

    [Needs("chromium")]
    public async Task A_temperature_suggests_Arrhenius_and_an_exponent_keeps_its_usual_sign()
    {
        await OpenAsync(LinkTo(Request.Example("lamps-allocation").With("stress.relation", null)));
        await Expect(Field("Life against stress")).ToHaveValueAsync("linear");
        await Field("Unit of stress").FillAsync("°C");
        await Expect(Answer).ToContainTextAsync("Arrhenius in temperature");

        var request = Request.Example("modules-heat-and-humidity").With("life.slopes[1]", "-2.7");
        await OpenAsync(LinkTo(request));
        await Expect(Field("Exponent: humidity")).ToHaveValueAsync("2.7");
        await Field("Exponent: humidity").FillAsync("3");
        await Patience.UntilAsync(() => Task.FromResult((double?)Linked().Body["life"]!["slopes"]![1] == -3));
    }

    /// <summary>So a field that is added to a request must be given words before a message can name it.</summary>
    [Needs("chromium")]
    public async Task Every_name_in_a_request_has_words_and_quoted_text_is_left_alone()
    {
        var schemas = JsonNode.Parse(Repository.Read("docs/openapi.json"))!["components"]!["schemas"]!.AsObject();
        var requests = schemas.Where(schema => schema.Key.EndsWith("Request", StringComparison.Ordinal));
        var fields = requests.SelectMany(schema => schema.Value!["properties"]!.AsObject().Select(property => property.Key));
        var choices = schemas.SelectMany(schema => schema.Value!["enum"]?.AsArray() ?? []).Select(value => $"{value}");
        await OpenAsync("#analyse");

        Assert.Empty(Regex.Matches(await RewordedAsync(string.Join(", ", fields.Concat(choices))), @"\b[a-z]+[A-Z]\w*").Select(name => name.Value));
        Assert.Equal("'endTime' is 1.2 × 10⁻³⁴ eV, with no unit of time.", await RewordedAsync("'endTime' is 1.2E-34 eV, with no timeUnit."));
    }

    private Task<string> RewordedAsync(string message) =>
        Page.EvaluateAsync<string>("async message => (await import('./js/form/messages.js')).reword(message, [])", message);

    private Task<string> MeaningAsync(string field, string text) =>
        Page.EvaluateAsync<string>(
            """
            async ([field, text]) => {
              const { value, fault } = (await import('./js/form/values.js')).readField(JSON.parse(field), text);
              if (fault?.choices) return `${fault.choices.map(choice => choice.text).join(' or ')}?`;
              return fault ? 'refused' : JSON.stringify(value);
            }
            """,
            (string[])[field, text]
        );
}
