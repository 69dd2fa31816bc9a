using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using ActorReactive.Dom;
using ActorReactive.Dom.Diff;
using ActorReactive.Dom.Events;
using ActorReactive.Pages.Protocol;

namespace ActorReactive.Web.Wire;

/// <summary>Writes a frame as one flat JSON array. Each thread reuses one, so an idle page holds no buffer.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Disposing a Utf8JsonWriter only flushes it, which Finish does.")]
internal sealed class FrameWriter : IFrameWriter
{
    private const int LargestKeptBuffer = 1024 * 1024;

    // Frames are read by JSON.parse and never placed in HTML, so only what JSON itself requires is escaped.
    private static readonly JsonWriterOptions Options = new() { SkipValidation = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    [ThreadStatic]
    private static FrameWriter? _idle;

    private readonly ArrayBufferWriter<byte> _buffer = new(4096);
    private readonly Dictionary<ElementShape, int> _shapes = [];
    private readonly Utf8JsonWriter _json;
    private int _compressFrom;
    private int _version;
    private int _lastRegion;

    private FrameWriter() => _json = new(_buffer, Options);

    public static FrameWriter Begin(int number, int lastEvent, int compressFrom, int version)
    {
        var writer = _idle ?? new();
        _idle = null;
        (writer._compressFrom, writer._version, writer._lastRegion) = (compressFrom, version, 0);
        writer._json.WriteStartArray();
        writer._json.WriteNumberValue(number);
        writer._json.WriteNumberValue(lastEvent);
        return writer;
    }

    /// <summary>Before the socket opens the client knows no listeners, but must already keep a form from loading a page.</summary>
    public static DomAttribute? DescribeEarlyListeners(ListenerKind[] listeners)
    {
        if (Array.FindAll(listeners, listener => listener.PreventsDefault || listener.Options?.ResetForm == true) is not [_, ..] early)
        {
            return null;
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            WriteListeners(json, early);
        }

        return new("data-early", Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    public void EnterRegion(int id) => Op(OpCode.Region, id);

    public void Descend(int index) => Op(OpCode.Descend, index);

    public void Ascend() => Op(OpCode.Ascend);

    public void SetAttribute(string name, string? value)
    {
        Op(OpCode.Attribute);
        _json.WriteStringValue(name);
        _json.WriteStringValue(value);
    }

    public void SetListeners(int handle, ListenerKind[] listeners)
    {
        Op(OpCode.Listeners, handle);
        WriteListeners(_json, listeners);
    }

    public void SetText(int index, string text)
    {
        Op(OpCode.Text, index);
        _json.WriteStringValue(text);
    }

    public void BeginChildren()
    {
        Op(OpCode.Children);
        _json.WriteStartArray();
    }

    public void Keep(int oldIndex, int count)
    {
        _json.WriteNumberValue(oldIndex);
        _json.WriteNumberValue(count);
    }

    public void Move(int oldIndex) => _json.WriteNumberValue(~oldIndex);

    public void EndChildren() => _json.WriteEndArray();

    public void Text(string text) => _json.WriteStringValue(text);

    public void BeginElement(PackedNode element)
    {
        var shape = element.Shape!;
        _json.WriteStartArray();
        if (_shapes.TryGetValue(shape, out var index))
        {
            _json.WriteNumberValue(index);
        }
        else
        {
            _shapes[shape] = _shapes.Count;
            WriteShape(shape);
        }

        for (var i = 0; i < shape.AttributeNames.Length; i++)
        {
            _json.WriteStringValue(element.AttributeValue(i));
        }

        if (shape.Listeners.Length > 0)
        {
            _json.WriteNumberValue(element.Handle);
        }
    }

    public void BeginRegion(int id)
    {
        _json.WriteStartArray();
        if (_lastRegion == 0 || _version == WireFormat.FirstVersion)
        {
            _json.WriteNumberValue(-id);
        }
        else
        {
            // The steps between a list's ids repeat, so they compress to nothing.
            Span<byte> digits = stackalloc byte[11];
            (id - _lastRegion).TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture);
            _json.WriteStringValue(digits[..length]);
        }

        _lastRegion = id;
    }

    public void EndNode() => _json.WriteEndArray();

    public void Reset(bool samePage) => Op(OpCode.Reset, samePage ? 1 : 0);

    public void Progress(int sequence, bool finished) => Op(finished ? OpCode.Finished : OpCode.Running, sequence);

    public void Command(BrowserCommand command)
    {
        Op(OpCode.Command);
        _json.WriteStringValue(command.Name);
        command.Argument.WriteTo(_json);
    }

    public void RequestAcknowledgement() => Op(OpCode.AcknowledgeNow);

    public Frame Finish()
    {
        _json.WriteEndArray();
        _json.Flush();
        var frame = WireFrame.Of(_buffer.WrittenSpan, _compressFrom);
        if (_buffer.Capacity <= LargestKeptBuffer)
        {
            _buffer.ResetWrittenCount();
            _json.Reset();
            _shapes.Clear();
            _idle = this;
        }

        return frame;
    }

    private static void WriteListeners(Utf8JsonWriter json, ListenerKind[] listeners)
    {
        json.WriteStartArray();
        foreach (var listener in listeners)
        {
            var options = listener.Options;
            json.WriteStartArray();
            json.WriteStringValue(listener.EventName);
            json.WriteNumberValue((int)((ListenerBits)listener.Binding
                | Bit(listener.WantsData, ListenerBits.Data) | Bit(listener.PreventsDefault, ListenerBits.Prevent) | Bit(listener.IsExclusive, ListenerBits.Exclusive)
                | Bit(options?.StopPropagation, ListenerBits.Stop) | Bit(options?.OnWindow, ListenerBits.Window) | Bit(options?.ResetForm, ListenerBits.ResetForm)));
            if (options is not null)
            {
                json.WriteNumberValue((int)options.Debounce.TotalMilliseconds);
                json.WriteNumberValue((int)options.Throttle.TotalMilliseconds);
                json.WriteStringValue(options.Keys ?? "");
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
    }

    private static ListenerBits Bit(bool? isSet, ListenerBits bit) => isSet == true ? bit : ListenerBits.None;

    private void WriteShape(ElementShape shape)
    {
        _json.WriteStartArray();
        _json.WriteStringValue(shape.TagName);
        _json.WriteStartArray();
        foreach (var name in shape.AttributeNames)
        {
            _json.WriteStringValue(name);
        }

        _json.WriteEndArray();
        WriteListeners(_json, shape.Listeners);
        _json.WriteEndArray();
    }

    private void Op(OpCode code) => _json.WriteNumberValue((int)code);

    private void Op(OpCode code, int argument)
    {
        Op(code);
        _json.WriteNumberValue(argument);
    }
}
