using System.Security.Cryptography;

namespace ActorReactive.Tests;

public sealed class FeaturePageTests(RunningShowcase showcase) : ShowcaseTest(showcase)
{
    private const int Megabyte = 1 << 20;

    [Fact]
    public async Task A_100_MB_file_goes_down_and_up_again_without_the_service_growing_by_its_size()
    {
        var tab = await VisitAsync("/files");
        var orders = await tab.RunAndWaitForDownloadAsync(() => tab.ClickAsync("#export"));
        Assert.Equal(121, (await File.ReadAllLinesAsync(await orders.PathAsync())).Length);

        var before = Service.ResidentBytes;
        var zeros = await tab.RunAndWaitForDownloadAsync(() => tab.ClickAsync("#zeros"));
        var folder = Directory.CreateTempSubdirectory("files-");
        try
        {
            var path = Path.Combine(folder.FullName, "zeros.zip");
            await zeros.SaveAsAsync(path);
            await tab.Expect("#download").ToHaveTextAsync("Sent zeros.bin, 104,857,600 bytes.");
            await tab.SetInputFilesAsync("#upload", path);
            await tab.Expect("#digests code").ToHaveTextAsync(Convert.ToHexStringLower(SHA256.HashData(new byte[100 * Megabyte])));
            await tab.Expect(".uploads li").ToHaveTextAsync("zeros.zip Uploaded");
            Assert.InRange(Service.ResidentBytes - before, long.MinValue, 60 * Megabyte);
            await tab.AssertAccessibleAsync();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public async Task The_long_list_reaches_its_last_order_and_is_measured_while_that_is_ticked()
    {
        var tab = await VisitAsync("/counter");
        await tab.ClickAsync("a[href='/long-list']");
        await tab.HoverAsync("#orders");
        await tab.Expect("#hover").ToHaveTextAsync("Over the list");
        await tab.Expect("#size").ToHaveTextAsync(await tab.EvaluateAsync<string>("`${box.offsetWidth} × ${box.offsetHeight} px`"));
        await tab.PressAsync("#orders", "End");
        await tab.Expect("text=Order 1,000,000").ToBeInViewportAsync();
        await tab.UncheckAsync("#measure");
        await tab.Expect("#box:not([data-measure])").ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Each_change_to_the_layout_shows_in_its_part()
    {
        var tab = await VisitAsync("/layouts");
        await tab.Expect("#content h2").ToHaveTextAsync("Kettles");
        foreach (var change in new[] { "#fill", "#append", "#replace", "#merge" })
        {
            await tab.ClickAsync(change);
        }

        await tab.Expect("#menu.sale").ToContainTextAsync("Basket");
        await tab.Expect("#content").ToHaveTextAsync("The layout's own content.");
        await tab.Expect("#offers").ToHaveCountAsync(0);
    }
}
