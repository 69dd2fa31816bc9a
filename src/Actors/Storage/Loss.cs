namespace ActorReactive.Storage;

/// <summary>A part of a value that would not come back from storage as it went in.</summary>
/// <param name="Path">From the value to the part, as in <c>.Lines[2].Price</c>.</param>
/// <param name="Problem">What would happen, and the cure. It quotes no data, since it goes to logs.</param>
internal sealed record Loss(string Path, string Problem)
{
    public const string GeneralCure = "Give its type a JsonConverter, or mark the member [JsonIgnore] if it need not be kept.";

    public Loss Under(string step) => this with { Path = step + Path };
}

/// <summary>A value would not come back as it is. The message names the member and the cure.</summary>
internal sealed class NotStorableException(Type type, Loss loss, Exception? cause = null)
    : NotSupportedException($"This {TypeLayout.Describe(type)} cannot be stored: {TypeLayout.Describe(type)}{loss.Path} {loss.Problem}", cause);
