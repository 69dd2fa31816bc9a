using System.Security.Cryptography;
using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Files;

/// <summary>Reads uploads as they arrive, and keeps nothing of them but a digest.</summary>
internal sealed class Checksums : Component
{
    private readonly FileUpload _upload = new() { Accept = ".pdf, .zip, .csv, .txt, image/*", MaxSize = 200 << 20, MaxFiles = 5 };
    private readonly ReactiveList<(string Name, string Digest)> _digests = new();

    protected override DomContent Render() =>
        Section(
            H2("Upload"),
            P("Up to five images or PDF, ZIP, CSV or text files, of 200 MB each. The server works out each file's SHA-256 and stores nothing.").Class("hint"),
            Label("Choose files, or drop them here", _upload.Input(DigestAsync).Id("upload")).Class("drop"),
            _upload.Status(),
            Dl(_digests.Select(file => Fragment(Dt(file.Name), Dd(Code(file.Digest))))).Id("digests").Class("facts"),
            _upload.Files.Count > 0 ? Div(Button("Clear").Id("clear").OnClick(Clear)) : null).Class("card");

    private async Task DigestAsync(FileTransfer file, Stream content) =>
        _digests.Add((file.Name, Convert.ToHexStringLower(await SHA256.HashDataAsync(content, file.Stopped))));

    private void Clear()
    {
        _upload.Clear();
        _digests.Clear();
    }
}
