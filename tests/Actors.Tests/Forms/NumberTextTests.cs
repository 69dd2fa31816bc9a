using System.Globalization;
using ActorReactive.Features.Forms.Text;
using CsCheck;

namespace ActorReactive.Tests.Forms;

public sealed class NumberTextTests
{
    private static readonly CultureInfo[] Cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures);
    private static readonly decimal[] Amounts = [0.05m, -12m, 1234.5m, 100_000m, -12_345_678.9m];

    [Theory]
    [InlineData("en-US", "1,234.5", "1234.5")]
    [InlineData("en-US", "  +1 234 567.50 ", "1234567.5")]
    [InlineData("en-US", "1'234", "1234")]
    [InlineData("en-US", ".5", "0.5")]
    [InlineData("en-US", "5.", "5")]
    [InlineData("en-US", "007", "7")]
    [InlineData("en-US", "\u2212 12", "-12")]
    [InlineData("en-IN", "12,34,567.8", "1234567.8")]
    [InlineData("en-IN", "1,234,567", "1234567")]
    [InlineData("de-DE", "1.234,5", "1234.5")]
    [InlineData("de-DE", "1.234", "1234")]
    [InlineData("de-DE", "1,234", "1.234")]
    [InlineData("de-CH", "1\u2019234.5", "1234.5")]
    [InlineData("de-CH", "1,5", "1.5")]
    [InlineData("fr-FR", "1\u202F234,5", "1234.5")]
    [InlineData("fr-FR", "1\u00A0234,5", "1234.5")]
    [InlineData("fr-FR", "1.5", "1.5")]
    [InlineData("fr-FR", "0.500", "0.5")]
    [InlineData("fr-FR", "1.234,5", "1234.5")]
    [InlineData("ja-JP", "１，２３４．５", "1234.5")]
    [InlineData("ar-EG", "\u061C-١٢٣٫٥", "-123.5")]
    [InlineData("hi-IN", "१२३", "123")]
    public void A_number_is_understood_as_people_type_it(string culture, string text, string expected)
    {
        Assert.Equal(TextFault.None, NumberText.Read<decimal>(text, new(culture), out var value));
        Assert.Equal(decimal.Parse(expected, CultureInfo.InvariantCulture), value);
    }

    [Theory]
    [InlineData("en-US", "1,5")]
    [InlineData("en-US", "0,500")]
    [InlineData("en-US", "1,23,456")]
    [InlineData("en-US", "1.234,5")]
    [InlineData("en-US", "1.2.3")]
    [InlineData("en-US", "12 34")]
    [InlineData("en-US", "1 1/2")]
    [InlineData("en-US", "1e3")]
    [InlineData("en-US", "10²")]
    [InlineData("en-US", "12 kg")]
    [InlineData("en-US", "$5")]
    [InlineData("en-US", "5%")]
    [InlineData("en-US", "(5)")]
    [InlineData("en-US", "5-")]
    [InlineData("en-US", "--5")]
    [InlineData("en-US", "-")]
    [InlineData("en-US", ".")]
    [InlineData("en-US", "NaN")]
    [InlineData("en-US", "\u200B")]
    [InlineData("de-DE", "1.5")]
    [InlineData("de-DE", "1,234.5")]
    [InlineData("fr-FR", "1.500")]
    [InlineData("de-CH", "1,500")]
    public void Text_with_no_one_clear_meaning_is_not_a_number(string culture, string text) =>
        Assert.Equal(TextFault.NotANumber, NumberText.Read<decimal>(text, new(culture), out _));

    [Fact]
    public void A_number_that_its_type_would_round_wrap_or_cut_is_refused()
    {
        var english = new CultureInfo("en-US");
        Assert.Equal(TextFault.NotAWholeNumber, NumberText.Read<int>("1.5", english, out _));
        Assert.Equal(TextFault.NotAWholeNumber, NumberText.Read<int>("1.000", english, out _));
        Assert.Equal(TextFault.NumberDoesNotFit, NumberText.Read<int>("2147483648", english, out _));
        Assert.Equal(TextFault.NumberDoesNotFit, NumberText.Read<byte>("-1", english, out _));
        Assert.Equal(TextFault.NumberDoesNotFit, NumberText.Read<float>("16777217", english, out _));
        Assert.Equal(TextFault.NumberDoesNotFit, NumberText.Read<double>(new string('9', 320), english, out _));
        Assert.Equal(TextFault.NumberDoesNotFit, NumberText.Read<decimal>("0." + new string('3', 40), english, out _));
    }

    [Fact]
    public void In_every_culture_an_amount_reads_back_from_the_forms_own_text_and_from_the_cultures_grouped_one() =>
        Assert.All(Cultures.SelectMany(culture => Amounts.SelectMany(amount => new[] { NumberText.Write(amount, culture), amount.ToString("N2", culture) }.Select(text => (culture, amount, text)))), typed =>
            Assert.Equal((TextFault.None, typed.amount), (NumberText.Read<decimal>(typed.text, typed.culture, out var value), value)));

    [Fact]
    public void An_amount_written_for_any_other_culture_is_understood_or_refused_but_never_misread()
    {
        var written = Cultures.SelectMany(culture => Amounts.Select(amount => (amount, text: amount.ToString("N2", culture)))).Distinct().ToList();
        Assert.Contains((1234.5m, "1.234,50"), written);
        Assert.DoesNotContain(Cultures.SelectMany(reader => written.Select(typed => (reader, typed))), read =>
            NumberText.Read<decimal>(read.typed.text, read.reader, out var value) == TextFault.None && value != read.typed.amount);
    }

    [Fact]
    public void Any_double_reads_back_exactly() =>
        Gen.Double.Where(double.IsFinite).Sample(
            real => NumberText.Read<double>(NumberText.Write(real, new("de-DE")), new("de-DE"), out var value) == TextFault.None && value == real, iter: 2000);
}
