using ActorReactive.Controls.Kit;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace ActorReactive;

/// <summary>A place to drop or choose files, with each file's progress, outcome and a button that stops it.</summary>
public sealed record FileDrop : PageControl
{
    /// <summary>The label above it.</summary>
    public required string Label { get; init; }

    /// <summary>The limits and the files. Keep it in a field.</summary>
    public required FileUpload Upload { get; init; }

    /// <summary>Reads one accepted file, as for <see cref="FileUpload.Input"/>.</summary>
    public required Func<FileTransfer, Stream, Task> Receive { get; init; }

    /// <summary>A line that says which files are welcome.</summary>
    public string? Hint { get; init; }

    private protected override Component CreateView() => new View { Props = this, Key = Id };

    private sealed class View : ControlView<FileDrop>
    {
        // The input covers the zone unseen, so the browser does the dropping, the dialog and the keys.
        protected override DomContent Render() =>
            Outermost(Div(), "ar-file-drop").Add(
                Html.Label(Props.Label).For(IdOf("input")).Class("ar-label"),
                Div(
                    Div(Strong(Texts.DropFiles), " ", Props.Hint is null ? null : Span(Props.Hint)).Id(IdOf("hint")),
                    Props.Upload.Input(Props.Receive).Id(IdOf("input")).AriaDescribedBy(IdOf("hint"))).Class("ar-zone"),
                Ul(Live.Repeat(() => Props.Upload.Files, Row)).AriaLive("polite"));

        private DomElement Row(FileTransfer file) => Li(Bdi(file.Name), " ", file.State switch
        {
            TransferState.Done => Span(Texts.Uploaded).Class("ar-done"),
            TransferState.Canceled => Span(Texts.Canceled),
            TransferState.Failed => Span(file.Error).Class("ar-error"),
            _ => Fragment(Progress().Value(Math.Round(file.Progress, 3)).AriaLabel(file.Name), Parts.IconButton("close", $"{Texts.Cancel}: {file.Name}").OnClick(file.Cancel)),
        });
    }
}
