using System.Globalization;
using System.Text.RegularExpressions;
using Akka.Configuration;
using Microsoft.Extensions.Configuration;

namespace ActorReactive.Settings;

/// <summary>
/// Reads one block of <c>actor-reactive</c> settings. The host's configuration (appsettings, environment,
/// flags) wins over HOCON, which wins over the default given in code. <c>max-pages</c> in the block
/// <c>pages</c> is <c>ActorReactive:Pages:MaxPages</c> there.
/// </summary>
internal sealed partial class SettingsSection
{
    private const string HoconRoot = "actor-reactive";
    private const string ConfigurationRoot = "ActorReactive";
    private static readonly string[] Sections = ["graph", "pages", "web", "lock", "state", "cluster", "users"];

    private readonly string _name;
    private readonly Dictionary<string, (string Origin, string Text)> _given = [];
    private readonly Dictionary<string, object> _values = [];

    private SettingsSection(string name, Config hocon, IConfiguration? configuration)
    {
        _name = name;
        foreach (var (section, block) in hocon.GetConfig(HoconRoot)?.AsEnumerable() ?? [])
        {
            if (IsThisSection(section, $"{HoconRoot}.{section}", block.IsObject()))
            {
                foreach (var (key, value) in block.GetObject().Items)
                {
                    _given[Normalize(key)] = ($"{HoconRoot}.{section}.{key}", value.IsString() ? value.GetString() ?? "" : value.ToString());
                }
            }
        }

        foreach (var section in configuration?.GetSection(ConfigurationRoot).GetChildren() ?? [])
        {
            if (IsThisSection(section.Key, section.Path, string.IsNullOrEmpty(section.Value)))
            {
                foreach (var setting in section.GetChildren())
                {
                    _given[Normalize(setting.Key)] = (setting.Path, setting.Value ?? string.Join(',', setting.GetChildren().Select(item => item.Value)));
                }
            }
        }
    }

    /// <summary>Every setting read so far, by its HOCON key.</summary>
    public IReadOnlyDictionary<string, object> Values => _values;

    /// <summary>Builds a settings object, then rejects any setting that <paramref name="read"/> did not ask for.</summary>
    /// <exception cref="ConfigurationException">A setting is unknown or has a wrong value.</exception>
    public static T Read<T>(string name, Config hocon, IConfiguration? configuration, Func<SettingsSection, T> read)
    {
        var section = new SettingsSection(name, hocon, configuration);
        var settings = read(section);
        foreach (var (origin, _) in section._given.Values)
        {
            throw new ConfigurationException($"There is no setting {origin}. The settings of {HoconRoot}.{name} are: {string.Join(", ", section._values.Keys)}.");
        }

        return settings;
    }

    public int Int(string key, int fallback, int min = 1, int max = int.MaxValue) =>
        Get(key, fallback, $"a whole number from {min} to {max}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max ? value : null);

    public bool Bool(string key, bool fallback) =>
        Get(key, fallback, "on or off", text => text.ToLowerInvariant() switch
        {
            "on" or "true" or "yes" => true,
            "off" or "false" or "no" => false,
            _ => null,
        });

    public string Text(string key, string fallback) => Get(key, fallback, "text", text => text);

    /// <summary>A positive time of at most 24 days, the longest that timers take.</summary>
    public TimeSpan Duration(string key, TimeSpan fallback) =>
        Get(key, fallback, "a time from 1ms to 24d, such as 500ms, 30s, 3m, 1h or 00:00:30", text =>
        {
            var milliseconds = text.Contains(':') && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var time)
                ? time.TotalMilliseconds
                : Measure(text, unit => unit switch
                {
                    "ms" or "millisecond" or "milliseconds" => 1,
                    "s" or "second" or "seconds" => 1000,
                    "m" or "minute" or "minutes" => 60_000,
                    "h" or "hour" or "hours" => 3_600_000,
                    "d" or "day" or "days" => 86_400_000,
                    _ => double.NaN,
                });
            return milliseconds is >= 1 and <= 24 * 86_400_000d ? TimeSpan.FromMilliseconds(milliseconds) : null;
        });

    public long Bytes(string key, long fallback, long max = int.MaxValue) =>
        Get(key, fallback, $"a size from 1 to {max} bytes, such as 4096, 64KiB or 1MiB", text =>
        {
            var bytes = Measure(text, unit => unit switch
            {
                "" or "b" => 1,
                "kb" => 1e3,
                "mb" => 1e6,
                "gb" => 1e9,
                "k" or "kib" => 1 << 10,
                "m" or "mib" => 1 << 20,
                "g" or "gib" => 1 << 30,
                _ => double.NaN,
            });
            return bytes >= 1 && bytes <= max ? (long)bytes : null;
        });

    private T Get<T>(string key, T fallback, string expected, Func<string, object?> parse)
        where T : notnull
    {
        var value = !_given.Remove(Normalize(key), out var given) ? fallback
            : parse(given.Text.Trim()) is T parsed ? parsed
            : throw new ConfigurationException($"The setting {given.Origin} must be {expected}, but it is \"{given.Text}\".");
        _values[key] = value;
        return value;
    }

    private bool IsThisSection(string section, string origin, bool isBlock) =>
        isBlock && Sections.Contains(Normalize(section))
            ? Normalize(section) == _name
            : throw new ConfigurationException($"There is no setting {origin}. Settings are grouped under: {string.Join(", ", Sections)}.");

    private static double Measure(string text, Func<string, double> factor) =>
        Quantity().Match(text) is { Success: true } match
            ? double.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) * factor(match.Groups[2].Value.ToLowerInvariant())
            : double.NaN;

    private static string Normalize(string key) => key.Replace("-", "").Replace("_", "").ToLowerInvariant();

    [GeneratedRegex(@"^([0-9]+(?:\.[0-9]+)?)\s*([a-zA-Z]*)$")]
    private static partial Regex Quantity();
}
