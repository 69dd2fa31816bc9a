using System.Globalization;
using ActorReactive.Features.Forms.Text;

namespace ActorReactive.Tests.Forms;

public sealed class DateTextTests
{
    private static readonly CultureInfo[] Cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures);
    private static readonly DateOnly ThirdOfApril = new(2026, 4, 3);

    [Theory]
    [InlineData("en-US", "4/3/2026")]
    [InlineData("en-US", " 04-03-2026 ")]
    [InlineData("en-US", "Apr 3, 2026")]
    [InlineData("en-US", "3 april 2026")]
    [InlineData("en-GB", "3/4/2026")]
    [InlineData("en-GB", "3RD APRIL 2026")]
    [InlineData("en-GB", "03-Apr-2026")]
    [InlineData("de-DE", "3. 4. 2026")]
    [InlineData("de-DE", "3. April 2026")]
    [InlineData("fr-FR", "3 avr. 2026")]
    [InlineData("es-ES", "3 de abril de 2026")]
    [InlineData("ru-RU", "3 апреля 2026 г.")]
    [InlineData("hu-HU", "2026. 04. 03.")]
    [InlineData("ja-JP", "２０２６年４月３日")]
    [InlineData("ko-KR", "2026년 4월 3일")]
    [InlineData("th-TH", "3/4/2569")]
    [InlineData("th-TH", "3/4/2026")]
    [InlineData("fa-IR", "۱۴۰۵/۱/۱۴")]
    public void A_date_is_understood_as_people_type_it(string culture, string text) => Assert.Equal(ThirdOfApril, DateText.Read(text, new(culture)));

    [Theory]
    [InlineData("en-US", "3/4/26")]
    [InlineData("en-US", "3/4")]
    [InlineData("en-US", "April 2026")]
    [InlineData("en-US", "3.4.2026")]
    [InlineData("en-US", "13/4/2026")]
    [InlineData("en-US", "4th/3/2026")]
    [InlineData("en-US", "3 Ju 2026")]
    [InlineData("en-US", "4/3/2026 10:00")]
    [InlineData("en-US", "46115")]
    [InlineData("en-US", "tomorrow")]
    [InlineData("en-GB", "31/2/2026")]
    [InlineData("en-GB", "3/4/0026")]
    [InlineData("en-GB", "3/4/99999999999")]
    [InlineData("sv-SE", "3/4/2026")]
    public void No_part_of_a_date_is_guessed(string culture, string text) => Assert.Null(DateText.Read(text, new(culture)));

    [Fact]
    public void In_every_culture_a_date_reads_back_from_the_forms_own_text_and_from_ISO_and_its_own_formats_are_never_misread()
    {
        var unlike = Cultures.DistinctBy(culture => (culture.DateTimeFormat.ShortDatePattern, culture.DateTimeFormat.DateSeparator, culture.Calendar.GetType(), culture.DateTimeFormat.MonthNames[0])).ToList();
        Assert.InRange(unlike.Count, 100, int.MaxValue);
        Assert.All(unlike, culture =>
        {
            foreach (var day in Enumerable.Range(1, 12).Select(month => new DateOnly(1920 + (month * 12), month, 13 - month)))
            {
                Assert.Equal(day, DateText.Read(DateText.Write(day, culture), culture));
                Assert.Equal(day, DateText.Read(DateText.Iso(day), culture));
                Assert.All(["d", "D", "d MMM yyyy"], format => Assert.Equal(day, DateText.Read(day.ToString(format, culture), culture) ?? day));
            }
        });
    }
}
