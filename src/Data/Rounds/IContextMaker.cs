using Microsoft.EntityFrameworkCore;

namespace ActorReactive.Data.Rounds;

/// <summary>Makes contexts of one type as a given scope would. Thread-safe.</summary>
internal interface IContextMaker
{
    /// <summary>Whether every context is like every other, whichever scope makes it and whenever. Known once one has been made.</summary>
    bool MakesAllAlike { get; }

    DbContext Make(IServiceProvider scope);
}
