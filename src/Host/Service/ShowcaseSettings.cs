using System.Globalization;
using Akka.Configuration;
using Showcase.Sheet.Formulas;

namespace Showcase.Service;

/// <summary>Reads the <c>showcase</c> block of akka.hocon.</summary>
internal static class ShowcaseSettings
{
    private const string Length = "max-formula-length";
    private const string Nesting = "max-formula-nesting";

    /// <exception cref="ConfigurationException">A setting is unknown or has a wrong value.</exception>
    public static FormulaLimits Read(Config hocon)
    {
        var given = hocon.GetConfig("showcase")?.AsEnumerable().ToDictionary(setting => setting.Key, setting => setting.Value.GetString()) ?? [];
        if (given.Keys.Except([Length, Nesting]).FirstOrDefault() is { } unknown)
        {
            throw new ConfigurationException($"There is no setting showcase.{unknown}. The settings of showcase are: {Length}, {Nesting}.");
        }

        return new(Number(Length, limits => limits.MaxLength), Number(Nesting, limits => limits.MaxNesting));

        int Number(string key, Func<FormulaLimits, int> of) =>
            !given.TryGetValue(key, out var text) ? of(FormulaLimits.Default)
            : int.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= 1 && value <= of(FormulaLimits.Ceiling) ? value
            : throw new ConfigurationException($"The setting showcase.{key} must be a whole number from 1 to {of(FormulaLimits.Ceiling)}, but it is \"{text}\".");
    }
}
