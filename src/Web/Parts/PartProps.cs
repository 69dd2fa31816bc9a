using System.Reflection;
using ActorReactive.Storage;

namespace ActorReactive.Web.Parts;

/// <summary>Turns props into JSON and back as checkpoints do, for a type that is known only at run time.</summary>
internal static class PartProps
{
    /// <exception cref="NotStorableException">They would not come back as they are.</exception>
    public static string Write(ValueCodec codec, Type type, object props) => (string)Call(nameof(WriteAs), type, codec, props)!;

    public static object? Read(ValueCodec codec, Type type, string json) => Call(nameof(ReadAs), type, codec, json);

    private static object? Call(string method, Type type, params object[] arguments) =>
        typeof(PartProps).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(type).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static string WriteAs<T>(ValueCodec codec, T props) => codec.Write(props).Json;

    private static T ReadAs<T>(ValueCodec codec, string json) => codec.Read<T>(json, out _);
}
