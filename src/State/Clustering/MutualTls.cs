using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Configuration;
using Akka.Event;
using Akka.Remote.Transport.DotNetty;

namespace ActorReactive.State.Clustering;

/// <summary>TLS in which both ends must show a certificate from the cluster's own authority. The machine's trust store plays no part.</summary>
internal static class MutualTls
{
    /// <summary>Null if TLS is off.</summary>
    public static DotNettySslSetup? From(ClusterNodeSettings settings)
    {
        if (settings is { TlsCertificate: "", TlsKey: "", TlsAuthority: "" })
        {
            return null;
        }

        if (settings is { TlsCertificate: "" } or { TlsAuthority: "" })
        {
            throw new ConfigurationException("Mutual TLS needs both actor-reactive.cluster.tls-certificate and actor-reactive.cluster.tls-authority.");
        }

        var authorities = Load("tls-authority", settings.TlsAuthority, () =>
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPem(File.ReadAllText(settings.TlsAuthority));
            return certificates.Count > 0 ? certificates : throw new CryptographicException("It holds no PEM certificate.");
        });
        var own = Load("tls-certificate and tls-key", settings.TlsCertificate, () =>
        {
            // By way of PKCS#12, because Windows cannot do TLS with a key that exists only in memory.
            using var pem = X509Certificate2.CreateFromPemFile(settings.TlsCertificate, settings.TlsKey is "" ? null : settings.TlsKey);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), password: null);
        });
        if (Distrust(own, authorities) is { } reason)
        {
            throw new ConfigurationException($"Other nodes would refuse the certificate {settings.TlsCertificate}, checked against {settings.TlsAuthority}: {reason}");
        }

        return new(own, suppressValidation: false, requireMutualAuthentication: true, validateCertificateHostname: false, (certificate, _, peer, _, log) =>
        {
            var refusal = certificate is null ? "It showed no certificate." : Distrust(certificate, authorities);
            if (refusal is not null)
            {
                log.Warning("Refused the node {0}: {1}", peer, refusal);
            }

            return refusal is null;
        });
    }

    private static string? Distrust(X509Certificate2 certificate, X509Certificate2Collection authorities)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate) ? null : string.Join("; ", chain.ChainStatus.Select(status => status.StatusInformation.Trim()));
    }

    private static T Load<T>(string setting, string path, Func<T> load)
    {
        try
        {
            return load();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new ConfigurationException($"Cannot read {path} (actor-reactive.cluster.{setting}): {error.Message}", error);
        }
    }
}
