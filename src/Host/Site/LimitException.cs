namespace Showcase.Site;

/// <summary>A visitor's input is past one of the showcase's limits. The message names it, and is fit to show.</summary>
internal sealed class LimitException(string message) : Exception(message);
