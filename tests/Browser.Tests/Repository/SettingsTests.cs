using System.Text.RegularExpressions;
using ActorReactive.Features.Users;
using ActorReactive.Graph.Actors;
using ActorReactive.Lifetime;
using ActorReactive.Pages.Operations;
using ActorReactive.Settings;
using ActorReactive.State.Clustering;
using ActorReactive.State.Model;
using ActorReactive.Web.Site;
using Akka.Configuration;

namespace ActorReactive.Tests.Repository;

public sealed partial class SettingsTests
{
    private static readonly string Hocon = File.ReadAllText(Checkout.PathOf("akka.hocon"));

    private static readonly Dictionary<string, Func<SettingsSection, object>> Sections = new()
    {
        ["graph"] = GraphSettings.Read,
        ["pages"] = section => new PageSettings(section),
        ["web"] = section => new WebSettings(section),
        ["users"] = section => new UserSettings(section),
        ["lock"] = LockSettings.From,
        ["state"] = StateSettings.From,
        ["cluster"] = ClusterNodeSettings.From,
    };

    [Fact]
    public void The_service_s_file_names_every_setting_at_its_default()
    {
        var defaults = ValuesIn(Config.Empty);

        Assert.Equal(defaults.Keys.Order(), Written().Keys.Order());
        Assert.Equal(defaults, ValuesIn(ConfigurationFactory.ParseString(Hocon)));
    }

    [Fact]
    public void Every_setting_in_the_file_has_a_line_on_why()
    {
        var lines = Hocon.Split('\n', StringSplitOptions.TrimEntries);

        Assert.Empty(lines.Where((line, i) => Setting().IsMatch(line) && !lines[i - 1].StartsWith('#')).ToArray());
    }

    [Fact]
    public void The_reference_lists_every_setting_once_with_the_file_s_value()
    {
        var listed = Row().Matches(File.ReadAllText(Checkout.PathOf("docs/settings.md"))).ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value);

        Assert.Equal(Written(), listed);
    }

    private static Dictionary<string, object> ValuesIn(Config config) => Sections
        .SelectMany(named => SettingsSection.Read(named.Key, config, null, section => (named.Value(section), section.Values).Values)
            .Select(value => KeyValuePair.Create($"{named.Key}.{value.Key}", value.Value)))
        .ToDictionary();

    private static Dictionary<string, string> Written() => Block().Matches(Hocon)
        .SelectMany(block => Setting().Matches(block.Groups[2].Value).Select(setting => KeyValuePair.Create($"{block.Groups[1]}.{setting.Groups[1]}", setting.Groups[2].Value)))
        .ToDictionary();

    [GeneratedRegex(@"^  (\w+) \{\n(.*?)^  \}", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^ *([\w-]+) = (.+)$", RegexOptions.Multiline)]
    private static partial Regex Setting();

    [GeneratedRegex(@"^\| `(?!showcase|appsettings)(\w+\.[\w-]+)` \| `(.+?)` \|", RegexOptions.Multiline)]
    private static partial Regex Row();
}
