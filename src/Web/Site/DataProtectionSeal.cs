using System.Buffers.Text;
using System.Security.Cryptography;
using ActorReactive.Features.Resume;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace ActorReactive.Web.Site;

/// <summary>Seals with the application's Data Protection keys or, if it has not set any up, with the user profile's.</summary>
internal sealed class DataProtectionSeal(IServiceProvider services) : ICheckpointSeal
{
    // Lazy, so that an application with no resumable page makes no keys.
    private readonly Lazy<IDataProtector> _protector = new(() =>
        (services.GetService<IDataProtectionProvider>() ?? DataProtectionProvider.Create(services.GetRequiredService<IHostEnvironment>().ApplicationName))
            .CreateProtector("ActorReactive"));

    private volatile bool _hasKeys;

    /// <summary>The first use reads the key store, which must not happen on a page's actor. Later refreshes run in the background.</summary>
    public void LoadKeys()
    {
        try
        {
            _hasKeys = _hasKeys || _protector.Value.Protect([]).Length > 0;
        }
        catch (CryptographicException)
        {
            // The page is still served. Its first checkpoint meets the same error, and logs it.
        }
    }

    /// <summary>
    /// Opens a checkpoint now, and gives the seal from which its session takes the result. For two minutes after
    /// start-up, text that names an unknown key makes Data Protection read the key store again, and wait for it.
    /// </summary>
    public ICheckpointSeal OpenAhead(string checkpoint) => new Opened(this, Open(checkpoint, Checkpoint.Purpose));

    public string Seal(byte[] data, string purpose) => Base64Url.EncodeToString(_protector.Value.CreateProtector(purpose).Protect(data));

    public byte[]? Open(string text, string purpose)
    {
        try
        {
            return _protector.Value.CreateProtector(purpose).Unprotect(Base64Url.DecodeFromChars(text));
        }
        catch (Exception error) when (error is CryptographicException or FormatException)
        {
            return null;
        }
    }

    private sealed class Opened(ICheckpointSeal seal, byte[]? checkpoint) : ICheckpointSeal
    {
        private byte[]? _checkpoint = checkpoint;

        public string Seal(byte[] data, string purpose) => seal.Seal(data, purpose);

        public byte[]? Open(string text, string purpose) => Interlocked.Exchange(ref _checkpoint, null);
    }
}
