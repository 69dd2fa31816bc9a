using ActorReactive.Storage;

namespace ActorReactive.Features.Resume;

/// <summary>Reads and writes one kind of reactive holder, such as a variable or a list, as a plain value.</summary>
internal abstract class StateAccess
{
    private static readonly Dictionary<Type, Type> Kinds = new()
    {
        [typeof(ReactiveVariable<>)] = typeof(Variable<>),
        [typeof(ReactiveList<>)] = typeof(List<>),
        [typeof(ReactiveSet<>)] = typeof(Set<>),
        [typeof(ReactiveDictionary<,>)] = typeof(Map<,>),
    };

    /// <summary>Null if a field of this type holds no reactive state.</summary>
    public static StateAccess? For(Type holder) =>
        holder.IsGenericType && Kinds.TryGetValue(holder.GetGenericTypeDefinition(), out var kind)
            ? (StateAccess)Activator.CreateInstance(kind.MakeGenericType(holder.GenericTypeArguments))!
            : null;

    /// <summary>Ids grow in the order that holders are made.</summary>
    public abstract long IdOf(object holder);

    /// <summary>Reads reactively. Gives null for a value that is blocking or failed.</summary>
    /// <param name="holder">The variable or collection.</param>
    /// <param name="codec">Throws if the value would not come back equal.</param>
    /// <param name="unknown">The members that another build saved, which go on from one checkpoint to the next.</param>
    public abstract string? Save(object holder, ValueCodec codec, ref Outline? unknown);

    public abstract void Load(object holder, string json, ValueCodec codec, out Outline? unknown);

    private abstract class Holding<TValue> : StateAccess
    {
        public override string? Save(object holder, ValueCodec codec, ref Outline? unknown)
        {
            if (!TryRead(holder, out var value))
            {
                return null;
            }

            var json = codec.Replace<TValue>(unknown, codec.Write(value));
            unknown = unknown is null ? null : codec.Note(json, value);
            return json;
        }

        public override void Load(object holder, string json, ValueCodec codec, out Outline? unknown) => Write(holder, codec.Read<TValue>(json, out unknown));

        protected abstract bool TryRead(object holder, out TValue value);

        protected abstract void Write(object holder, TValue value);
    }

    private sealed class Variable<T> : Holding<T>
    {
        public override long IdOf(object holder) => ((ReactiveVariable<T>)holder).Node.Id;

        protected override bool TryRead(object holder, out T value)
        {
            var current = ((ReactiveVariable<T>)holder).GetValue();
            value = current.Result!;
            return current is { Exception: null, Blocking: false };
        }

        protected override void Write(object holder, T value) => ((ReactiveVariable<T>)holder).Set(value);
    }

    private abstract class Collection<TItem> : Holding<TItem[]>
    {
        // Enumerating depends on the one variable that holds the whole collection.
        public override long IdOf(object holder) =>
            ReactiveScope.Track(() => ((IEnumerable<TItem>)holder).GetEnumerator().Dispose()).Dependencies[0].Dependency.Source.Id;

        protected override bool TryRead(object holder, out TItem[] value)
        {
            value = ((IEnumerable<TItem>)holder).ToArray();
            return true;
        }
    }

    private sealed class List<T> : Collection<T>
    {
        protected override void Write(object holder, T[] value) => ((ReactiveList<T>)holder).ReplaceAll(value);
    }

    private sealed class Set<T> : Collection<T>
        where T : notnull
    {
        protected override void Write(object holder, T[] value) => ((ReactiveSet<T>)holder).ReplaceAll(value);
    }

    private sealed class Map<TKey, TValue> : Collection<KeyValuePair<TKey, TValue>>
        where TKey : notnull
    {
        protected override void Write(object holder, KeyValuePair<TKey, TValue>[] value) => ((ReactiveDictionary<TKey, TValue>)holder).ReplaceAll(value);
    }
}
