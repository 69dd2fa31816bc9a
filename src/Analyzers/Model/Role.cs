namespace ActorReactive.Analyzers.Model;

/// <summary>What the runtime calls a function for.</summary>
[Flags]
internal enum Role
{
    None = 0,
    Render = 1 << 0,
    Derived = 1 << 1,

    /// <summary>The function of an async value.</summary>
    Load = 1 << 2,
    Handler = 1 << 3,

    /// <summary>A callback of a page, shell or component, such as <c>WillMount</c>.</summary>
    Lifecycle = 1 << 4,
    Loop = 1 << 5,
    Batch = 1 << 6,
    Transaction = 1 << 7,
    Update = 1 << 8,
    Untracked = 1 << 9,
    Pin = 1 << 10,

    /// <summary>An endpoint or the body of a parallel loop, of which many run at once.</summary>
    Parallel = 1 << 11,

    /// <summary>The constructor or an initialiser of a page, shell or component.</summary>
    Construction = 1 << 12,
    LiveQuery = 1 << 13,

    /// <summary>Its writes commit when it ends.</summary>
    AnyBatch = Handler | Lifecycle | Loop | Batch,

    /// <summary>It goes on after an <c>await</c>.</summary>
    Lasting = Handler | Lifecycle | Load | Parallel,
}
