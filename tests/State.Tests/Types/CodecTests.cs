using System.Collections.Immutable;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ActorReactive.Storage;

namespace ActorReactive.State.Tests.Types;

public sealed class CodecTests
{
    // The options of the first release.
    private static readonly JsonSerializerOptions Plain = new() { IncludeFields = true, Converters = { new JsonStringEnumConverter() } };

    private readonly ValueCodec _codec = new([]);

    [Fact]
    public void A_refusal_names_the_member_and_the_cure()
    {
        Refused(new Order([new(new Pay(1)), new(new Card(2, "4242"))]), "Order.Lines[1].Value holds a Card, which would come back as a Pay. Add [JsonDerivedType(typeof(Card), \"Card\")] to Pay.");
        Refused(new Positional<HashSet<string>>(new(StringComparer.OrdinalIgnoreCase)), ".Value would come back without its comparer. Hold it in a get-only member");
        Refused(new Positional<IComparable>(1), ".Value is of an abstract type, and nothing says which kinds it has. List them on it with [JsonDerivedType].");
        Refused(new Positional<Action>(() => { }), ".Value cannot be written as JSON and read back. Give its type a JsonConverter, or mark the member [JsonIgnore]");
        Refused(new Basket { Owner = "a" }, "Basket.Owner would come back as null");
        Refused(new Row(), "Row.Done is reactive state");
        Refused(new Detached(1), "Detached.Items would no longer follow _items");
        var loop = new Link();
        Refused(loop.Next = loop, "Link.Next.Next.Next leads back to itself");
    }

    [Fact]
    public void What_the_first_release_could_keep_is_written_as_it_wrote_it_so_that_keys_are_found_and_a_rollback_reads_it()
    {
        Same((1, "é<", DayOfWeek.Friday));
        Same(new Strong<Guid>(Guid.NewGuid()));
        Same(new Captured<int>(5));
        Same(new Immutable<string>("a"));
        Same(new Email("a@b"));
        Same(new Slug("A B"));
        Same(new Indexed([1, 2]));
        Same(new GetOnlyList<int> { Items = { 1 } });
        Same(ImmutableStack.Create(1, 2));
        Same<Figure>(new Circle(1));

        void Same<T>(T value) => Assert.Equal(JsonSerializer.Serialize(value, Plain), _codec.WriteKey(value, out _));
    }

    [Fact]
    public void What_the_first_release_wrote_and_could_not_read_now_opens()
    {
        Assert.Equal(12.5m, Read<Immutable<decimal>>("""{"Value":12.5}""").Value);
        Assert.Equal([1], Read<GetOnlyList<int>>("""{"Items":[1]}""").Items);
        Assert.Equal(2, Read<ImmutableStack<int>>(JsonSerializer.Serialize(ImmutableStack.Create(1, 2))).Peek());
        Assert.Equal(3, Read<Indexed>(JsonSerializer.Serialize(new Indexed([1, 2]))).Sum);
        Assert.Empty(Read<Dictionary<OrderId, int>>("{}"));

        // Its digits were never stored.
        Assert.Equal((BigInteger.Zero, "kept"), Read<(BigInteger, string)>(JsonSerializer.Serialize((new BigInteger(5), "kept"), Plain)));
    }

    [Fact]
    public void A_type_that_stored_data_names_is_never_loaded()
    {
        var named = $$"""{"$type":"{{typeof(Card).AssemblyQualifiedName}}","Amount":1}""";
        Assert.IsType<Pay>(Read<Pay>(named));
        Assert.IsType<JsonElement>(Read<object>(named));
        Assert.Throws<JsonException>(() => Read<Figure>(named));
    }

    [Fact]
    public void An_ignored_member_is_no_loss_and_is_not_stored_among_private_fields()
    {
        Assert.Equal("""{"_id":1}""", _codec.Write(new Account(1) { Password = "secret" }).Json);
        var withoutValue = new ValueCodec([json => json.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type => (type.Type == typeof(PrivateSetter<int>) ? type.Properties : null)?.Clear())]);
        Assert.Equal("{}", withoutValue.Write(new PrivateSetter<int>().With(5)).Json);
    }

    [Fact]
    public void A_reference_back_that_reading_restores_is_no_loss()
    {
        var tree = Read<Tree>(_codec.Write(new Tree([new([]), new([new([])])])).Json);
        Assert.Same(tree, tree.Children[1].Parent);
    }

    [Fact]
    public void A_converter_of_the_application_is_used_and_is_checked_too()
    {
        var codec = new ValueCodec([json => json.Converters.Add(new WholeMoney())]);
        Assert.Equal("[12]", codec.Write(new[] { new Money(12) }).Json);
        Assert.Contains("Money[][0].Amount would come back with another value", Assert.Throws<NotStorableException>(() => codec.Write(new[] { new Money(12.5m) })).Message);
    }

    [Fact]
    public void The_check_is_as_strict_after_thousands_of_values_as_at_first()
    {
        var good = (1, "a", double.NaN, (Guid?)Guid.Empty, DayOfWeek.Friday, new Money(1), new Pay(1));
        for (var i = 0; i < 3000; i++)
        {
            _codec.Write(good with { Item3 = i % 2 == 0 ? i : double.NaN });
        }

        Refused(good with { Item2 = "😀"[..1], Item3 = 0 }, ".Item2 holds half of a surrogate pair");
        Refused(good with { Item7 = new Card(1, ""), Item3 = 0 }, ".Item7 holds a Card");
    }

    private void Refused<T>(T value, string reason) => Assert.Contains(reason, Assert.Throws<NotStorableException>(() => _codec.Write(value)).Message);

    private T Read<T>(string json) => _codec.Read<T>(json, out _);

    internal sealed class WholeMoney : JsonConverter<Money>
    {
        public override Money Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new(reader.GetInt32());

        public override void Write(Utf8JsonWriter writer, Money value, JsonSerializerOptions options) => writer.WriteNumberValue((int)value.Amount);
    }

    private sealed record Order(Positional<Pay>[] Lines);

    private sealed class Link
    {
        public Link Next { get; set; }
    }

    private sealed class Email(string address)
    {
        private readonly string[] _parts = address.Split('@');

        public string Address => string.Join('@', _parts);
    }

    private sealed record Slug(string Title)
    {
        private string _text;

        public string Text => _text ??= Title.Replace(' ', '-');
    }

    private sealed class Account(int id)
    {
        private readonly int _id = id;
        private string _secret;

        [JsonIgnore]
        public string Password { get => _secret; set => _secret = value; }

        public override string ToString() => $"{_id}";
    }

    private sealed class Tree
    {
        private Tree _up;

        public Tree(Tree[] children) => Array.ForEach(Children = children, child => child._up = this);

        public Tree[] Children { get; }

        internal Tree Parent => _up;
    }
}
