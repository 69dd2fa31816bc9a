using System.Globalization;

namespace ActorReactive.Graph.Runs;

/// <summary>The culture for formats and the one for texts.</summary>
internal readonly record struct Cultures(CultureInfo Formats, CultureInfo Texts)
{
    public static Cultures Current => new(CultureInfo.CurrentCulture, CultureInfo.CurrentUICulture);

    /// <summary>What a thread has if nobody sets them.</summary>
    public static Cultures OfProcess => new(CultureInfo.DefaultThreadCurrentCulture ?? Initial.Value.Formats, CultureInfo.DefaultThreadCurrentUICulture ?? Initial.Value.Texts);

    /// <summary>Whether the thread is working for one user, whose cultures may differ from the next one's, now or later.</summary>
    public static bool ArePersonal => ScopedRun.Synchronization is IPersonalContext || Current != OfProcess;

    public bool AreSameAs(Cultures other) => ReferenceEquals(Formats, other.Formats) && ReferenceEquals(Texts, other.Texts);

    /// <summary>Gives these to the thread, and returns what it had. Setting one copies the execution context, so the usual case of no change is skipped.</summary>
    public Cultures Apply()
    {
        var before = Current;
        if (!ReferenceEquals(before.Formats, Formats))
        {
            CultureInfo.CurrentCulture = Formats;
        }

        if (!ReferenceEquals(before.Texts, Texts))
        {
            CultureInfo.CurrentUICulture = Texts;
        }

        return before;
    }

    private static class Initial
    {
        public static readonly Cultures Value = Find();

        // .NET has no property for the operating system's choice. A thread that inherits nothing has it.
        private static Cultures Find()
        {
            var found = new Cultures[1];
            var thread = new Thread(static found => ((Cultures[])found!)[0] = Current);
            thread.UnsafeStart(found);
            thread.Join();
            return found[0];
        }
    }
}

/// <summary>Marks the synchronisation context of work that is done in one user's cultures.</summary>
internal interface IPersonalContext;
