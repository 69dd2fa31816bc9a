using ActorReactive.Graph.Store;
using Akka.Actor;
using Akka.Event;

namespace ActorReactive;

/// <summary>
/// The messages of the actor that <c>ReactiveRuntime.ActorOf</c> returns. The graph's own actors exchange <see cref="Read"/>,
/// <see cref="Invalidate"/> and <see cref="Forget"/> too. They are immutable and stay within one process.
/// </summary>
/// <remarks>Each request gets at most one answer, so a slow reader's mailbox cannot fill up.</remarks>
public static class GraphProtocol
{
    /// <summary>Makes the sender a reader. It gets one <see cref="Invalidate"/> as soon as the version differs, at once if it already does.</summary>
    /// <param name="Version">The version that the sender has seen.</param>
    public sealed record Read(long Version) : INoSerializationVerificationNeeded, IDeadLetterSuppression;

    /// <summary>The version read is old. Send <see cref="Read"/> again to hear of the next change.</summary>
    /// <param name="Version">The version now.</param>
    public sealed record Invalidate(long Version) : INoSerializationVerificationNeeded, IDeadLetterSuppression
    {
        /// <summary>The name of the variable or derived value that changed, with the place that declares it.</summary>
        public string? Source => Changed?.Name.ToString();

        /// <summary>The commit that changed it. Commits are numbered in one order for the whole process.</summary>
        public long Commit { get; internal init; }

        internal Source? Changed { get; init; }

        /// <summary>Compares the version alone, so that a test can expect one that it makes itself.</summary>
        public bool Equals(Invalidate? other) => Version == other?.Version;

        /// <inheritdoc/>
        public override int GetHashCode() => Version.GetHashCode();
    }

    /// <summary>Like <see cref="Read"/>, but the answer is a <see cref="Current{T}"/>, which carries the value.</summary>
    /// <param name="Version">The version that the sender has seen; 0 gets an answer at once.</param>
    public sealed record Subscribe(long Version = 0) : INoSerializationVerificationNeeded;

    /// <summary>Ends the sender's <see cref="Read"/> or <see cref="Subscribe"/>. A reader that stops is forgotten without it.</summary>
    public sealed record Forget : INoSerializationVerificationNeeded, IDeadLetterSuppression;

    /// <summary>Asks for a <see cref="Current{T}"/> without becoming a reader.</summary>
    public sealed record Fetch : INoSerializationVerificationNeeded;

    /// <summary>Sets the variable. The answer is a <see cref="Current{T}"/>, or a <see cref="Status.Failure"/>.</summary>
    /// <param name="Value">The new value.</param>
    public sealed record Write<T>(T Value) : INoSerializationVerificationNeeded;

    /// <summary>Updates the variable. The answer is a <see cref="Current{T}"/>, or a <see cref="Status.Failure"/>.</summary>
    /// <param name="Function">A pure function of the latest value.</param>
    public sealed record Update<T>(Func<T, T> Function) : INoSerializationVerificationNeeded;

    /// <summary>The latest value.</summary>
    /// <param name="Value">The value.</param>
    /// <param name="Version">Its version, for the next <see cref="Read"/> or <see cref="Subscribe"/>.</param>
    public sealed record Current<T>(ReactiveValue<T> Value, long Version) : INoSerializationVerificationNeeded, IDeadLetterSuppression;
}
