using System.Runtime.CompilerServices;

namespace ActorReactive.Dom.Tree;

/// <summary>Stops a walk down a tree before the stack overflows, which would end the process.</summary>
internal static class TreeDepth
{
    /// <summary>Four times the depth at which browsers' parsers stop nesting.</summary>
    public const int Max = 2048;

    private const int LevelsPerStackCheck = 16;

    /// <summary>The depth of the level below <paramref name="depth"/>.</summary>
    public static int Descend(int depth)
    {
        if (depth >= Max)
        {
            throw new InvalidOperationException(
                $"The tree is nested more than {Max} levels deep, or an element contains itself.");
        }

        // The caller may have used most of the stack already.
        if (depth % LevelsPerStackCheck == 0)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
        }

        return depth + 1;
    }
}
