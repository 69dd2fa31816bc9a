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
        var text = json;
        for (var i = 0; i < text.Length; i++)
        {
            var start = i;
            if (text[i] == '"')
            {
                while (text[++i] != '"')
                {
                    i += text[i] == '\\' ? 1 : 0;
                }

                // A string is a value if what follows ends one. Anything else, a space too, may lead to a colon.
                if (i + 1 == text.Length || text[i + 1] is ',' or '}' or ']')
                {
                    continue;
                }
            }
            else if (text[i] is not ('{' or '}' or '[' or ']'))
            {
                continue;
            }

            json = text[(i + 1)..];
            return text[start..(i + 1)];
        }

        return json = [];
    }
}
