namespace ActorReactive.Pages.Protocol;

/// <summary>How to make a request again, and to tell that it led to the same place.</summary>
/// <param name="Endpoint">What it reached.</param>
/// <param name="Path">The path that routing saw.</param>
/// <param name="Url">The address to ask for, from the site's root.</param>
internal readonly record struct RequestSource(object Endpoint, string Path, string Url);
