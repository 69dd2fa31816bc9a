namespace ActorReactive.Pages.Regions;

/// <summary>A view that is nothing but its inputs, so that it can be dropped and made again.</summary>
internal interface IRowView : IView
{
    IRowTemplate Template { get; }

    object? Item { get; }

    int Index { get; }
}

/// <summary>Makes the views of a list's rows.</summary>
internal interface IRowTemplate
{
    /// <summary>Runs none of the user's code.</summary>
    IRowView Restore(object? item, int index, object? key);
}
