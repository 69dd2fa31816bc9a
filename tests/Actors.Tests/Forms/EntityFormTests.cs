using ActorReactive.Tests.Examples.Forms;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using ActorReactive.Tests.Pages;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Forms;

public sealed class EntityFormTests : PageTest, IDisposable
{
    private readonly SqliteConnection _connection = new("Data Source=:memory:");
    private readonly ReactiveVariable<Invoice> _shown = new();
    private readonly List<string> _writes = [];

    public EntityFormTests()
    {
        _connection.Open();
        AddServices = services => services.AddSingleton<Func<int, Invoice>>(_ => _shown.Get()).AddDbContextFactory<Books>(options => options.UseSqlite(_connection).LogTo(
            command => _writes.AddRange(command.Split('\n').Select(line => line.Trim()).Where(line => line.Split(' ')[0] is "UPDATE" or "INSERT" or "DELETE").Select(line => line.Replace("\"", ""))),
            [Microsoft.EntityFrameworkCore.Diagnostics.RelationalEventId.CommandExecuted]));
        using var db = Open();
        db.Database.EnsureCreated();
        db.AddRange(new Invoice { Title = "March", Notes = "n", Lines = { new() { Item = "Nails" }, new() { Item = "Glue" } } }, new Invoice { Title = "April" });
        db.SaveChanges();
        _shown.Set(Load());
        _writes.Clear();
    }

    public void Dispose() => _connection.Dispose();

    [Fact]
    public async Task Only_edited_fields_and_rows_are_written_and_a_second_save_writes_nothing()
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-notes", "paid");
        await page.TypeAsync("#invoice-lines-k2-quantity", "7");
        await page.ClickAsync("li:first-child .remove");
        await page.ClickAsync("#add");
        await page.TypeAsync("li:last-child input[name$=Item]", "Tape");
        await SaveAsync(page);
        Assert.Equal(
            ["DELETE FROM InvoiceLine", "INSERT INTO InvoiceLine (InvoiceId, Item, Quantity)", "UPDATE InvoiceLine SET Quantity = @p0", "UPDATE Invoices SET Notes = @p0"],
            _writes.Order(StringComparer.Ordinal));

        _writes.Clear();
        await SaveAsync(page);
        Assert.Empty(_writes);
        Assert.Equal("March, paid: Glue 7, Tape 1", Describe(Load()));
        Assert.Equal("Tape", page.Value("#invoice-lines-k3-item"));
    }

    [Fact]
    public async Task A_form_over_a_tracked_entity_saves_through_its_own_context_again_and_again()
    {
        using var db = Open();
        var tracked = db.Invoices.Include(invoice => invoice.Lines).First(invoice => invoice.Id == 1);
        var form = new ReactiveForm<Invoice>(tracked);
        var page = await OpenAsync(() => form.Form(
            _ => { form.ApplyTo(tracked); db.SaveChanges(); }, form.Input(invoice => invoice.Title), form.Input(invoice => invoice.Lines[0].Item), Button().Id("save")));
        foreach (var round in "12")
        {
            await page.TypeAsync("#invoice-title", $"May {round}");
            await page.TypeAsync("#invoice-lines-k1-item", $"Screws {round}");
            Assert.NotEqual($"Screws {round}", tracked.Lines[0].Item);
            await SaveAsync(page);
            Assert.Equal(($"May {round}, n: Screws {round} 1, Glue 1", false), (Describe(Load()), form.IsEdited));
        }
    }

    [Fact]
    public async Task When_someone_else_saves_untouched_fields_and_rows_follow_and_edits_stay()
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-title", "Mine");
        await page.TypeAsync("#invoice-lines-k2-quantity", "0 7");
        await page.TypeAsync("#invoice-notes", "n");
        await OthersSaveAsync(page, invoice => (invoice.Notes, invoice.Lines[1].Item, invoice.Lines[0]) = ("theirs", "Paste", new() { Item = "Wire" }));

        Assert.Equal(["Mine", "theirs", "Paste", "0 7", "Wire", "1"], page.FindAll("input").Select(box => box.Attribute("value")));
        await page.TypeAsync("#invoice-lines-k2-quantity", "7");
        await page.TypeAsync("#invoice-notes", "theirs, seen");
        await SaveAsync(page);
        Assert.Equal("Mine, theirs, seen: Paste 7, Wire 1", Describe(Load()));
    }

    [Theory]
    [InlineData(true, ".keep-mine", "Mine")]
    [InlineData(true, ".use-theirs", "Theirs")]
    [InlineData(false, ".keep-mine", "Mine")]
    [InlineData(false, ".use-theirs", "Theirs")]
    public async Task A_clash_blocks_the_save_until_the_user_decides(bool isAnnounced, string answer, string saved)
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-title", "Mine");
        await page.TypeAsync("#invoice-notes", "also");
        await OthersSaveAsync(page, invoice => invoice.Title = "Theirs", isAnnounced);
        await SaveAsync(page);
        await page.TypeAsync("#invoice-notes", "also mine");
        await SaveAsync(page);

        Assert.Equal(("Theirs, n: Nails 1, Glue 1", "Mine", "invoice-title"), (Describe(Load()), page.Value("#invoice-title"), page.FocusedId));
        Assert.StartsWith("Someone else has changed Title to “Theirs”.", page.Text("#invoice-title-error"));
        Assert.Null(page.Notice);
        await page.ClickAsync(answer);
        Assert.Equal(saved, page.Value("#invoice-title"));
        await SaveAsync(page);
        Assert.Equal($"{saved}, also mine: Nails 1, Glue 1", Describe(Load()));
    }

    [Theory]
    [InlineData(".keep-mine", "Glue 1, Nails 5")]
    [InlineData(".use-theirs", "Glue 1")]
    public async Task An_edited_row_that_someone_else_removed_is_a_clash(string answer, string saved)
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-lines-k1-quantity", "5");
        await OthersSaveAsync(page, invoice => invoice.Lines.RemoveAt(0));
        await page.ClickAsync($".form-errors {answer}");
        await SaveAsync(page);
        Assert.Equal($"March, n: {saved}", Describe(Load()));
    }

    [Fact]
    public async Task A_removed_row_that_someone_else_changed_is_a_clash_and_one_that_they_left_alone_is_not()
    {
        var page = await OpenInvoiceAsync();
        await page.ClickAsync("li:first-child .remove");
        await OthersSaveAsync(page, invoice => invoice.Notes = "other");
        Assert.Empty(page.FindAll(".keep-mine"));
        await OthersSaveAsync(page, invoice => invoice.Lines[0].Quantity = 9);
        await page.ClickAsync(".use-theirs");
        Assert.Equal("9", page.Value("#invoice-lines-k1-quantity"));
    }

    [Fact]
    public async Task After_a_restart_the_form_still_knows_which_fields_and_rows_the_user_edited()
    {
        var saved = new ReactiveVariable<Memo>(new(1, "a", "a", [new(1, "x"), new(2, "y")]));
        MemoPage.Saved = saved;
        var page = await PageDriver.OpenAsync<MemoPage>(Runtime, new() { Seal = new PlainSeal() });
        await page.TypeAsync("#memo-title", "mine");
        await page.TypeAsync("#memo-points-k2-text", "mine");
        var frames = Record(page);
        page.Browser.Session.Actor.Tell(new ActorReactive.Pages.Sessions.Drain(), null);
        await Stopped(page.Browser.Session);
        saved.Set(new(1, "a", "theirs", [new(3, "z"), new(2, "y")]));

        var kept = frames.SelectMany(frame => frame.Commands).Last(command => command.Name == "keep").Argument[0].GetString();
        var resumed = await PageDriver.OpenAsync<MemoPage>(Runtime, new() { Seal = new PlainSeal(), Checkpoint = kept });
        Assert.Equal(["mine", "theirs", "z", "mine"], resumed.FindAll("input").Select(box => box.Attribute("value")));
    }

    [Fact]
    public async Task Edits_never_move_to_another_record()
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-notes", "for March");
        _shown.Set(Load(2));
        await page.FlushAsync();
        Assert.Equal(("April", ""), (page.Value("#invoice-title"), page.Value("#invoice-notes")));
        Assert.Contains("edits Invoice 1, and this is 2", Assert.Throws<ArgumentException>(() => new ReactiveForm<Invoice>(Load()).ApplyTo(Load(2))).Message);
    }

    [Fact]
    public async Task A_check_against_the_database_blocks_the_save()
    {
        var page = await OpenInvoiceAsync();
        await page.TypeAsync("#invoice-title", "April");
        await SaveAsync(page);
        Assert.Equal("That title is taken.", page.Text("#invoice-title-error"));
        Assert.Empty(_writes);
    }

    private static string Describe(Invoice invoice) => $"{invoice.Title}, {invoice.Notes}: {string.Join(", ", invoice.Lines.Select(line => $"{line.Item} {line.Quantity}"))}";

    private static async Task SaveAsync(PageDriver page)
    {
        await page.WaitForHandlersAsync();
        await page.ClickAsync("#save");
        await page.WaitForHandlersAsync();
    }

    private Books Open() => Services.GetRequiredService<IDbContextFactory<Books>>().CreateDbContext();

    private Invoice Load(int id = 1)
    {
        using var db = Open();
        return db.Invoices.AsNoTracking().Include(invoice => invoice.Lines).Single(invoice => invoice.Id == id);
    }

    private async Task OthersSaveAsync(PageDriver page, Action<Invoice> change, bool isAnnounced = true)
    {
        await page.WaitForHandlersAsync();
        using var db = Open();
        change(db.Invoices.Include(invoice => invoice.Lines).Single(invoice => invoice.Id == 1));
        db.SaveChanges();
        _shown.Update(shown => isAnnounced ? Load() : shown);
        await page.FlushAsync();
    }

    private Task<PageDriver> OpenInvoiceAsync() => PageDriver.OpenAsync<InvoicePage>(Runtime, new() { RouteValues = new Dictionary<string, string> { ["id"] = "1" } });

    private sealed record Point(int Id, string Text);

    private sealed record Memo(int Id, string Title, string Notes, Point[] Points);

    [Resumable]
    private sealed class MemoPage : Page
    {
        private readonly ReactiveForm<Memo> _form = new(new(0, "", "", []));

        public static ReactiveVariable<Memo> Saved { get; set; }

        protected override void WillMount() => _form.Follow(Saved.Get);

        protected override Dom.DomElement Document() =>
            Div(_form.Input(memo => memo.Title), _form.Input(memo => memo.Notes), _form.Rows(memo => memo.Points, row => _form.Input(memo => memo.Points[row.Index].Text)));
    }
}
