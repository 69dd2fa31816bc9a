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

    public abstract Type ValueType { get; }

    /// <summary>Null if a field of this type holds no reactive state.</summary>
    public static StateAccess? For(Type holder) =>
        holder.IsGenericType && Kinds.TryGetValue(holder.GetGenericTypeDefinition(), out var kind)
            ? (StateAccess)Activator.CreateInstance(kind.MakeGenericType(holder.GenericTypeArguments))!
            : null;

    /// <summary>Ids grow in the order that holders are made.</summary>
    public abstract long IdOf(object holder);

    public abstract bool TryRead(object holder, out object? value);

    public abstract void Write(object holder, object? value);

    private sealed class Variable<T> : StateAccess
    {
        public override Type ValueType => typeof(T);

        public override long IdOf(object holder) => ((ReactiveVariable<T>)holder).Node.Id;

        public override bool TryRead(object holder, out object? value)
        {
            var current = ((ReactiveVariable<T>)holder).GetValue();
            value = current.Result;
            return current is { Exception: null, Blocking: false };
        }

        public override void Write(object holder, object? value) => ((ReactiveVariable<T>)holder).Set((T)value!);
    }

    private abstract class Collection<TItem> : StateAccess
    {
        public override Type ValueType => typeof(TItem[]);

        // Enumerating depends on the one variable that holds the whole collection.
        public override long IdOf(object holder) =>
            ReactiveScope.Track(() => ((IEnumerable<TItem>)holder).GetEnumerator().Dispose()).Dependencies[0].Dependency.Source.Id;

        public override bool TryRead(object holder, out object? value)
        {
            value = ((IEnumerable<TItem>)holder).ToArray();
            return true;
        }
    }

    private sealed class List<T> : Collection<T>
    {
        public override void Write(object holder, object? value) => ((ReactiveList<T>)holder).ReplaceAll((T[])value!);
    }

    private sealed class Set<T> : Collection<T>
        where T : notnull
    {
        public override void Write(object holder, object? value) => ((ReactiveSet<T>)holder).ReplaceAll((T[])value!);
    }

    private sealed class Map<TKey, TValue> : Collection<KeyValuePair<TKey, TValue>>
        where TKey : notnull
    {
        public override void Write(object holder, object? value) => ((ReactiveDictionary<TKey, TValue>)holder).ReplaceAll((KeyValuePair<TKey, TValue>[])value!);
    }
}
