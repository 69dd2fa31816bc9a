namespace ActorReactive.Data.Queries;

/// <summary>A reader that was blocked by a query, and wants to know what came of its answer. It hears once at most.</summary>
internal interface IAwaiter
{
    void WasRead();

    /// <summary>The query was answered, and its readers left without reading the answer.</summary>
    void WasWasted(LiveQuery query);
}
