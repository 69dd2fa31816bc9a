namespace ActorReactive.Pages.Regions;

/// <summary>Says that <paramref name="Count"/> children of a region, from <paramref name="Start"/> on, give way to these views.</summary>
internal readonly record struct RowChange(int Start, int Count, IView[] Views)
{
    /// <summary>Whether each view continues the row that is in its place.</summary>
    public bool KeepsRowsOf(Region region)
    {
        var keeps = Count == Views.Length;
        for (var i = 0; keeps && i < Count; i++)
        {
            keeps = Equals(Views[i].Key, region.Children[Start + i].View.Key);
        }

        return keeps;
    }
}
