using ActorReactive;
using ActorReactive.Dom;

namespace Showcase.Controls.Demos;

internal sealed class FileDropDemo : Component
{
    private readonly FileUpload _upload = new() { Accept = ".pdf, .txt, image/*", MaxSize = 20 << 20, MaxFiles = 5 };

    protected override DomContent Render() => new FileDrop
    {
        Id = "receipts",
        Label = "Receipts",
        Hint = "Images, PDF or text, up to 20 MB each. Nothing is stored.",
        Upload = _upload,
        Receive = (file, content) => content.CopyToAsync(Stream.Null, file.Stopped),
    };
}
