using ActorReactive.Graph.Runs;
using ActorReactive.Graph.Store;

namespace ActorReactive.Graph;

/// <summary>
/// A derived value that was made on behalf of one user. Nothing says that it stays with that user, so it is computed in its
/// reader's cultures, and has a twin for each further pair that reads it.
/// </summary>
internal sealed class PersonalNode<T>(Func<T> function, SourceName name) : DerivedNode<T>(function, name)
{
    private PersonalNode<T>? _twin;

    public override Cultures Cultures { get; } = Cultures.Current;

    public override DerivedNode<T> ForReader()
    {
        var (node, cultures) = (this, Cultures.Current);
        while (node.Cultures != cultures)
        {
            if (node._twin is null)
            {
                Interlocked.CompareExchange(ref node._twin, new(Function, Name), null);
            }

            node = node._twin;
        }

        return node;
    }
}
