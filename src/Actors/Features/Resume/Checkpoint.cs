using System.Text.Json;

namespace ActorReactive.Features.Resume;

/// <summary>What a tab keeps, before sealing. The JSON names are the stored format, which docs/restarts.md describes.</summary>
/// <param name="Version">The format's version.</param>
/// <param name="Expires">When it stops being accepted.</param>
/// <param name="Path">The address it was made at, without the query.</param>
/// <param name="User">Whose it is.</param>
/// <param name="State">Field values by field name, by the place of their page or component.</param>
internal sealed record Checkpoint(int Version, DateTimeOffset Expires, string Path, string User, Dictionary<string, Dictionary<string, JsonElement>> State)
{
    public const int CurrentVersion = 1;
    public const string Purpose = "checkpoint";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        MaxDepth = 80,
    };

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, Json);

    /// <summary>Gives the checkpoint, or null with the reason why the page must start afresh.</summary>
    public static Checkpoint? Open(string text, ICheckpointSeal seal, string path, string user, DateTimeOffset now, long maxSize, out string refusal)
    {
        Checkpoint? checkpoint = null;
        try
        {
            refusal = text.Length > maxSize ? "is too large (actor-reactive.pages.max-checkpoint-size)"
                : seal.Open(text, Purpose) is not { } bytes ? "was tampered with, or sealed with a key that this server lacks"
                : (checkpoint = JsonSerializer.Deserialize<Checkpoint>(bytes, Json))?.Version != CurrentVersion ? "has a format that this build does not know"
                : checkpoint.User != user ? "is another user's"
                : checkpoint.Path != path ? "was made at another address"
                : checkpoint.Expires <= now ? "has expired"
                : "";
        }
        catch (JsonException)
        {
            refusal = "has a format that this build does not know";
        }

        return refusal == "" ? checkpoint : null;
    }
}
