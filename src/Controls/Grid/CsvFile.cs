using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorReactive.Controls.Grid;

/// <summary>Writes CSV as a spreadsheet in the user's culture opens it: UTF-8 with a mark, and semicolons where the decimal sign is a comma.</summary>
internal sealed partial class CsvFile(CultureInfo culture)
{
    private readonly bool _hasDecimalComma = culture.NumberFormat.NumberDecimalSeparator == ",";

    /// <summary>
    /// The lines go to a temporary file first. So one query gives them all, as of one moment, and neither memory nor the
    /// database waits for a slow link.
    /// </summary>
    public async Task SendAsync(Stream output, Func<Action<IEnumerable<object?>>, CancellationToken, Task> write, CancellationToken stopped)
    {
        await using var spool = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose | FileOptions.Asynchronous);
        await using (var text = new StreamWriter(spool, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), 1 << 14, leaveOpen: true))
        {
            await write(Line, stopped).ConfigureAwait(false);

            void Line(IEnumerable<object?> cells)
            {
                stopped.ThrowIfCancellationRequested();
                text.Write(string.Join(_hasDecimalComma ? ';' : ',', cells.Select(Field)) + "\r\n");
            }
        }

        spool.Position = 0;
        await spool.CopyToAsync(output, stopped).ConfigureAwait(false);
    }

    // Where a cell would begin with a formula's sign: at the start, after any blanks, and in the wide forms too. Or after another
    // culture's separator or a line break, since a spreadsheet that splits there ignores our quotes; a plain dash is let be there.
    [GeneratedRegex("""^(?=[\s\p{C}]*[-=+@＝＋－＠]|[\t\r])|(?<=[,;\t\r\n])(?="*(?:=|[-+@][^,;\r\n]{0,255}[(|!]))""")]
    private static partial Regex FormulaStart();

    private string Field(object? value) => value switch
    {
        null or "" => "",
        DateOnly day => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        double.NaN or float.NaN => "",
        double.NegativeInfinity or float.NegativeInfinity => Field("-Infinity"),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture).Replace('.', _hasDecimalComma ? ',' : '.'),
        _ => $"\"{FormulaStart().Replace((string)value, "'").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
    };
}
