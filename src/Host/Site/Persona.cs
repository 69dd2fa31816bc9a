using ActorReactive;

namespace Showcase.Site;

/// <summary>How a tab appears to other visitors.</summary>
internal sealed record Persona(string Name, int Colour)
{
    private const int Colours = 4;

    private static readonly string[] Animals = ["Otter", "Heron", "Lynx", "Badger", "Wren", "Marten", "Ibis", "Hare", "Newt", "Puffin", "Stoat", "Finch"];

    /// <summary>The user's name or, for a guest, an animal's.</summary>
    public static Persona For(Tab tab) => new(tab.User.Identity?.Name ?? Animals[Random.Shared.Next(Animals.Length)], Random.Shared.Next(Colours));
}
