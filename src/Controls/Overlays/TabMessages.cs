using ActorReactive.Controls.Kit;
using ActorReactive.Controls.Overlays;

namespace ActorReactive;

/// <summary>What a toast is about, which decides its colour and whether it goes by itself.</summary>
public enum ToastKind
{
    /// <summary>Neutral news.</summary>
    Info,

    /// <summary>Something worked.</summary>
    Success,

    /// <summary>Something failed. It stays until the user closes it.</summary>
    Error,
}

/// <summary>Tells and asks the user of a tab, through its <c>ControlHost</c>. Call these from a handler or a callback, not a render.</summary>
public static class TabMessages
{
    /// <summary>Shows a short message for some seconds, across a navigation too. A screen reader reads it out. Of more than five, the oldest goes.</summary>
    public static void Toast(this Tab tab, string text, ToastKind kind = ToastKind.Info)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentException.ThrowIfNullOrWhiteSpace(text);
        tab.Local<Hosts>().Expect(tab, "Toast");
        tab.Local<Toasts>().Add(text, kind);
    }

    /// <summary>Asks in a modal dialog, and gives whether the user agreed.</summary>
    /// <returns>False also if the page goes first, or if another question is still open, as after a double click.</returns>
    /// <param name="tab">The tab.</param>
    /// <param name="question">The heading.</param>
    /// <param name="detail">What follows from agreeing.</param>
    /// <param name="confirm">The button that agrees. A verb is clearer than the default, "OK".</param>
    /// <param name="isDangerous">Makes that button red, and starts the focus on Cancel.</param>
    public static Task<bool> ConfirmAsync(this Tab tab, string question, string? detail = null, string? confirm = null, bool isDangerous = false)
    {
        ArgumentNullException.ThrowIfNull(tab);
        ArgumentException.ThrowIfNullOrWhiteSpace(question);
        return tab.Closed.IsCancellationRequested ? Task.FromResult(false)
            : tab.Local<Hosts>().Any ? tab.Local<Questions>().AskAsync(new(question, detail, confirm, isDangerous), tab.Closed)
            : throw new InvalidOperationException(Hosts.Missing("ConfirmAsync"));
    }
}
