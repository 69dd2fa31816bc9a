#nullable enable
using System.Globalization;
using System.Net;
using ActorReactive.Features.Forms.Text;
using ActorReactive.Tests.Pages;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Forms;

public sealed class FieldTypeTests : PageTest
{
    private readonly ReactiveForm<Booking> _form = new(new());

    [Fact]
    public async Task Editing_a_date_keeps_its_time_kind_and_offset_through_half_typed_text()
    {
        _form.Reset(new() { Utc = new(2026, 4, 3, 14, 30, 5, DateTimeKind.Utc), At = new DateTimeOffset(2026, 4, 3, 23, 30, 0, TimeSpan.FromHours(-5)) });
        var page = await OpenAsync(() => Div(_form.Input(booking => booking.Utc), _form.DatePicker(booking => booking.At)));
        foreach (var text in new[] { "2026-0", "", "2026-05-06" })
        {
            await page.TypeAsync("#booking-utc", text);
            await page.TypeAsync("#booking-at", text);
        }

        Assert.Equal("2026-05-06T14:30:05.0000000Z 2026-05-06T23:30:00.0000000-05:00", $"{_form.Model.Utc:O} {_form.Model.At:O}");
    }

    [Fact]
    public async Task Times_lengths_ids_addresses_and_any_parsable_are_bound_and_refuse_what_is_unclear()
    {
        var page = await OpenAsync(
            _ => Div(_form.Field(b => b.Opens), _form.Field(b => b.Length), _form.Field(b => b.Token), _form.Field(b => b.Site), _form.Field(b => b.Host), _form.Field(b => b.At)),
            new() { Culture = new("en-US"), TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") });
        var token = Guid.NewGuid();
        (string Field, string Good, string[] Bad)[] cases =
        [
            ("opens", "2:30 pm", ["25:00", "14", "3/4/2026"]),
            ("length", "36:15", ["5", "1:60", "1.5", "999999999:00"]),
            ("token", $" {token} ", ["12"]),
            ("site", "https://example.org/a#b", ["example.org", "/etc/hosts", "example.org:80", "javascript://x/%0Aalert(1)"]),
            ("host", "::1", ["here"]),
            ("at", "Apr 3, 2026, 9:00 AM", ["4/3/2026", "9:00", "4/3/26 9:00"]),
        ];
        foreach (var (field, good, bad) in cases)
        {
            foreach (var text in bad.Append(good))
            {
                await page.TypeAsync($"#booking-{field}", text);
                Assert.True(text == good == (page.Text($"#booking-{field}-error") == ""), text);
            }
        }

        Assert.Equal(
            new() { Opens = new(14, 30), Length = new(36, 15, 0), Token = token, Site = new("https://example.org/a#b"), Host = IPAddress.IPv6Loopback, At = new(2026, 4, 3, 0, 0, 0, default) },
            _form.Model);
    }

    [Fact]
    public void What_is_written_reads_back_in_every_culture()
    {
        DateTime[] times = [new(2026, 4, 3, 0, 5, 0), new(2026, 11, 12, 12, 0, 59), new(2026, 1, 31, 23, 59, 1, 250)];
        Assert.All(CultureInfo.GetCultures(CultureTypes.AllCultures), culture => Assert.Equal(times, times.Select(time => TimeText.ReadDateAndTime(TimeText.Write(time, culture), culture) ?? default)));
        Assert.All([TimeSpan.Zero, TimeSpan.MinValue, TimeSpan.MaxValue, new(0, -30, 0), new(1)], length => Assert.Equal(length, TimeText.ReadLength(TimeText.Write(length))));
    }

    [Theory]
    [InlineData(".first-time", "00:30")]
    [InlineData(".second-time", "01:30")]
    public async Task A_skipped_hour_is_refused_and_a_doubled_one_asks_which(string answer, string utc)
    {
        _form.Reset(new() { Utc = new(2026, 7, 1, 12, 0, 0, DateTimeKind.Utc) });
        var page = await OpenAsync(_ => _form.Field(_form.DateTimePicker(booking => booking.Utc)), new() { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin") });
        Assert.Equal("2026-07-01T14:00", page.Value("input"));
        await page.TypeAsync("input", "2026-03-29T02:30");
        Assert.Contains("does not exist", page.Text(".field-error"));
        await page.TypeAsync("input", "2026-10-25T02:30");
        Assert.EndsWith("The first (UTC+2:00) The second (UTC+1:00)", page.Text(".field-error"));
        Assert.False(_form.IsValid);

        await page.ClickAsync(answer);
        Assert.Equal(($"2026-10-25T{utc}:00.0000000Z", "2026-10-25T02:30", true), ($"{_form.Model.Utc:O}", page.Value("input"), _form.IsValid));
    }

    private sealed record Booking
    {
        public DateTime Utc { get; init; }

        public DateTimeOffset? At { get; init; }

        public TimeOnly Opens { get; init; }

        public TimeSpan Length { get; init; }

        public Guid Token { get; init; }

        public Uri? Site { get; init; }

        public IPAddress? Host { get; init; }
    }
}
