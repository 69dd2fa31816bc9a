using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace ActorReactive.Storage;

/// <summary>Carries the members that another build stored, and this one does not know, into the JSON that replaces theirs. Thread-safe.</summary>
internal sealed class UnknownMembers(JsonWriterOptions writing)
{
    // So that an object keeps them wherever it is put: in another list, or under another key or name.
    private readonly ConditionalWeakTable<object, Outline> _origins = [];
    private volatile bool _anyMet;

    /// <summary>Until a read has met one, no write has any to carry.</summary>
    public bool AnyMet => _anyMet;

    public void Remember(Outline read)
    {
        if (!read.HasUnknown)
        {
            return;
        }

        _anyMet = true;
        if (read is { Instance: { } instance, Type: not null })
        {
            _origins.AddOrUpdate(instance, read);
        }

        foreach (var child in read.Children)
        {
            Remember(child);
        }
    }

    public string Carry(Outline? stored, Outline next)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, writing))
        {
            Write(json, stored, next);
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private void Write(Utf8JsonWriter json, Outline? stored, Outline next)
    {
        // What is stored in this place is newer than what the object was read from, unless it is another thing altogether.
        var isAnother = stored is null || stored.Type != next.Type || stored.Id != next.Id;
        var origin = next.Instance is not null && _origins.TryGetValue(next.Instance, out var known) ? known : null;
        stored = origin is not null && (isAnother || (next.Id is null && stored!.Fingerprint != origin.Fingerprint)) ? origin : isAnother ? null : stored;
        if (next.Items is { } items)
        {
            var origins = stored is { HasUnknown: true, Items: { } before } ? ItemMatching.Match(before, items) : new Outline?[items.Length];
            json.WriteStartArray();
            foreach (var (was, item) in origins.Zip(items))
            {
                Write(json, was, item);
            }

            json.WriteEndArray();
        }
        else if (next.Members is { } members)
        {
            json.WriteStartObject();
            foreach (var member in next.Json.EnumerateObject())
            {
                json.WritePropertyName(member.Name);
                if (members.TryGetValue(member.Name, out var part))
                {
                    Write(json, stored?.Members?.GetValueOrDefault(member.Name), part);
                }
                else
                {
                    json.WriteRawValue(member.Value.GetRawText(), skipInputValidation: true);
                }
            }

            stored?.Unknown.ForEach(member => member.WriteTo(json));
            json.WriteEndObject();
        }
        else
        {
            json.WriteRawValue(next.Json.GetRawText(), skipInputValidation: true);
        }
    }
}
