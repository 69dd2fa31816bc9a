using System.Text;
using ActorReactive.Dom;
using ActorReactive.Features.Resume;
using ActorReactive.Pages.Sessions;
using Akka.Actor;

namespace ActorReactive.State.Tests.Types;

/// <summary>A resumable page with one variable, taken through a planned stop.</summary>
internal sealed class Restart(ReactiveRuntime runtime) : ICheckpointSeal
{
    public string Seal(byte[] data, string purpose) => Encoding.UTF8.GetString(data);

    public byte[] Open(string text, string purpose) => Encoding.UTF8.GetBytes(text);

    /// <summary>Opens the page from a checkpoint or afresh, hands its variable to <paramref name="use"/>, and gives its last checkpoint.</summary>
    public async Task<string> RunAsync<T>(string checkpoint, Func<ReactiveVariable<T>, Task> use)
    {
        await using var page = await PageDriver.OpenAsync<Holder<T>>(runtime, new() { Seal = this, Checkpoint = checkpoint });
        var kept = checkpoint;
        page.Browser.Applied += frame => kept = frame.Commands.Where(command => command.Name == "keep").Select(command => command.Argument[0].GetString()).LastOrDefault() ?? kept;
        await use(Holder<T>.Latest);
        var stopped = page.Browser.Session.Actor.WatchAsync();
        page.Browser.Session.Actor.Tell(new Drain());
        await stopped.WaitAsync(Rig.Patience);
        return kept;
    }

    public Task<string> RunAsync<T>(string checkpoint, Action<ReactiveVariable<T>> use) => RunAsync<T>(checkpoint, variable =>
    {
        use(variable);
        return Task.CompletedTask;
    });

    [Resumable]
    private sealed class Holder<T> : Page
    {
        private readonly ReactiveVariable<T> _held = new(default(T));

        public Holder() => Latest = _held;

        public static ReactiveVariable<T> Latest { get; private set; }

        protected override DomElement Document() => Html.Div();
    }
}
