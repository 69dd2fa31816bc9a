using System.Buffers;
using System.Collections.Immutable;
using System.Text.Json;
using ActorReactive.State.Model;
using Akka.Actor;
using Akka.Serialization;

namespace ActorReactive.State.Storage;

/// <summary>
/// The JSON of journal rows and snapshots. The id, the manifests and the property names are in users' databases:
/// a new layout gets a new manifest, and the old ones stay readable.
/// </summary>
internal sealed class StoredFormat(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private const string CommitManifest = "commit/1";
    private const string SnapshotManifest = "snapshot/1";

    // Values nest up to 64 deep, below the levels that this format adds.
    private static readonly JsonDocumentOptions Reading = new() { MaxDepth = 128 };

    public override int Identifier => 7_420_001;

    public override string Manifest(object o) => o is Commit ? CommitManifest : SnapshotManifest;

    public override byte[] ToBinary(object obj)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            if (obj is Commit commit)
            {
                json.WriteString("writer", commit.Writer);
                json.WriteNumber("sequence", commit.Sequence);
                WriteChanges(json, "changes", commit.Changes);
            }
            else
            {
                WriteDocument(json, (Document)obj);
            }

            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    public override object FromBinary(byte[] bytes, string manifest)
    {
        if (manifest is not (CommitManifest or SnapshotManifest))
        {
            throw new InvalidDataException($"The stored format \"{manifest}\" is unknown. It was written by a newer version of ActorReactive.");
        }

        using var parsed = JsonDocument.Parse(bytes, Reading);
        var root = parsed.RootElement;
        return manifest == CommitManifest
            ? new Commit(root.GetProperty("writer").GetString()!, root.GetProperty("sequence").GetInt64(), [.. ReadChanges(root, "changes")])
            : new Document(
                root.GetProperty("version").GetInt64(),
                EntryTable.Empty.Apply(ReadChanges(root, "entries")),
                root.GetProperty("writers").EnumerateObject().ToImmutableDictionary(
                    writer => writer.Name,
                    writer => new WriterMark(writer.Value.GetProperty("sequence").GetInt64(), writer.Value.GetProperty("version").GetInt64())),
                root.GetProperty("forgottenThrough").GetInt64());
    }

    private static void WriteDocument(Utf8JsonWriter json, Document document)
    {
        json.WriteNumber("version", document.Version);
        WriteChanges(json, "entries", document.Entries.Entries.Select(entry => new Change(entry.Key, entry.Value.Json)));
        json.WriteStartObject("writers");
        foreach (var (writer, mark) in document.Writers.OrderBy(writer => writer.Value.Version))
        {
            json.WriteStartObject(writer);
            json.WriteNumber("sequence", mark.Sequence);
            json.WriteNumber("version", mark.Version);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteNumber("forgottenThrough", document.ForgottenThrough);
    }

    private static void WriteChanges(Utf8JsonWriter json, string property, IEnumerable<Change> changes)
    {
        json.WriteStartArray(property);
        foreach (var (key, value) in changes)
        {
            json.WriteStartObject();
            json.WritePropertyName("key");
            json.WriteRawValue(key);
            if (value is not null)
            {
                // It has been read back already.
                json.WritePropertyName("value");
                json.WriteRawValue(value, skipInputValidation: true);
            }

            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static IEnumerable<Change> ReadChanges(JsonElement parent, string property) =>
        parent.GetProperty(property).EnumerateArray().Select(change =>
            new Change(change.GetProperty("key").GetRawText(), change.TryGetProperty("value", out var value) ? value.GetRawText() : null));
}
