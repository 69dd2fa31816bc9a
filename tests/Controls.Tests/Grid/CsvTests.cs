using System.Globalization;
using System.Text;
using ActorReactive.Controls.Grid;

namespace ActorReactive.Tests.Grid;

public sealed class CsvTests
{
    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" \n=1", "' \n'=1")]
    [InlineData("\tx", "'\tx")]
    [InlineData("\u200B＝1", "'\u200B＝1")]
    [InlineData("a;=1", "a;'=1")]
    [InlineData("a,\"@SUM(1)", "a,'\"\"@SUM(1)")]
    [InlineData("a - b, c=d\n- e", "a - b, c=d\n- e")]
    [InlineData("say \"hi\"", "say \"\"hi\"\"")]
    public async Task Text_is_quoted_and_cannot_become_a_formula(string text, string written) => Assert.Equal($"\uFEFF\"{written}\"\r\n", await WriteAsync("en-US", text));

    [Theory]
    [InlineData("en-US", "-1234.5,2030-02-01,2030-02-01 13:04:05,,\"Čaj\"")]
    [InlineData("de-DE", "-1234,5;2030-02-01;2030-02-01 13:04:05;;\"Čaj\"")]
    [InlineData("sv-SE", "-1234,5;2030-02-01;2030-02-01 13:04:05;;\"Čaj\"")]
    [InlineData("ar-SA", "-1234.5,2030-02-01,2030-02-01 13:04:05,,\"Čaj\"")]
    public async Task Numbers_and_dates_stay_values_for_a_spreadsheet_in_the_users_culture(string culture, string line) =>
        Assert.Equal($"\uFEFF{line}\r\n", await WriteAsync(culture, -1234.5m, new DateOnly(2030, 2, 1), new DateTime(2030, 2, 1, 13, 4, 5), null, "Čaj"));

    private static async Task<string> WriteAsync(string culture, params object[] cells)
    {
        using var output = new MemoryStream();
        await new CsvFile(CultureInfo.GetCultureInfo(culture)).SendAsync(output, (line, cancellation) => Task.Run(() => line(cells), cancellation), default);
        return Encoding.UTF8.GetString(output.ToArray());
    }
}
