namespace ActorReactive.Storage;

/// <summary>The member names and nesting of JSON without its values, which can be compared far quicker than either can be read.</summary>
internal static class JsonSkeleton
{
    /// <summary>True if both have the same members in the same places, so that neither has one that the other lacks.</summary>
    public static bool AreSame(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        while (true)
        {
            var bone = Next(ref one);
            if (!bone.SequenceEqual(Next(ref other)))
            {
                return false;
            }

            if (bone.IsEmpty)
            {
                return true;
            }
        }
    }

    /// <summary>Takes the next bracket or quoted member name. Empty at the end.</summary>
    private static ReadOnlySpan<char> Next(ref ReadOnlySpan<char> json)
    {
        for (var i = 0; i < json.Length; i++)
        {
            var start = i;
            if (json[i] == '"')
            {
                while (json[++i] != '"')
                {
                    i += json[i] == '\\' ? 1 : 0;
                }
            }

            if (json[start] is '{' or '}' or '[' or ']' || (json[start] == '"' && json[(i + 1)..].TrimStart() is [':', ..]))
            {
                var bone = json[start..(i + 1)];
                json = json[(i + 1)..];
                return bone;
            }
        }

        return json = [];
    }
}
