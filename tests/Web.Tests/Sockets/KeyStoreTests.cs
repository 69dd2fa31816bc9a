using System.Collections.Concurrent;
using System.Xml.Linq;
using ActorReactive.Dom;
using ActorReactive.Pages.Components;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ActorReactive.Tests.Sockets;

public sealed class KeyStoreTests
{
    [Fact]
    public async Task A_checkpoint_with_an_unknown_key_has_the_key_store_read_but_not_on_the_page_s_actor()
    {
        var store = new Store();
        await using var site = await TestSite.StartAsync(
            app => app.MapPage<Kept>("/"),
            builder => builder.Services.RemoveAll<IDataProtectionProvider>().Configure<KeyManagementOptions>(keys => keys.XmlRepository = store).AddDataProtection());
        var foreign = new EphemeralDataProtectionProvider().CreateProtector("other").Protect("{}");
        store.ReadOnActor.Clear();

        using var tab = await RawSocket.ConnectAsync(site);
        await tab.SendAsync($"[0,1,null,0,\"/\",\"{foreign}\",\"{Visitor.Key}\"]");
        await tab.ReceiveAsync();
        await site.Logs.WaitForAsync("a key that this server lacks");

        Assert.Equal([false], store.ReadOnActor.Distinct());
    }

    [Resumable]
    private sealed class Kept : Page
    {
        protected override DomElement Document() => Html.Div();
    }

    private sealed class Store : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> _keys = [];

        public ConcurrentQueue<bool> ReadOnActor { get; } = [];

        public IReadOnlyCollection<XElement> GetAllElements()
        {
            ReadOnActor.Enqueue(PageContext.Active is not null);
            return [.. _keys];
        }

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
