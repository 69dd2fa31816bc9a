#nullable enable
using System.ComponentModel.DataAnnotations;
using ActorReactive.Dom;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;

namespace ActorReactive.Tests.Examples.Forms;

internal sealed class Invoice
{
    public int Id { get; set; }

    [Required]
    public string Title { get; set; } = "";

    public string? Notes { get; set; }

    [MinLength(1)]
    public List<InvoiceLine> Lines { get; } = [];
}

internal sealed class InvoiceLine
{
    public int Id { get; set; }

    public Invoice Invoice { get; set; } = null!;

    [Required]
    public string Item { get; set; } = "";

    [Range(1, 99)]
    public int Quantity { get; set; } = 1;
}

internal sealed class Books(DbContextOptions<Books> options) : DbContext(options)
{
    public DbSet<Invoice> Invoices => Set<Invoice>();
}

internal sealed class InvoicePage(IDbContextFactory<Books> books, Func<int, Invoice?> savedInvoice) : Page
{
    private readonly ReactiveForm<Invoice> _form = new(new Invoice());

    protected override void WillMount()
    {
        var id = Tab.Route<int>("id");
        _form.Follow(() => savedInvoice(id));
        _form.Check(invoice => invoice.Title, async (title, cancellation) =>
        {
            await using var db = await books.CreateDbContextAsync(cancellation);
            return await db.Invoices.AnyAsync(other => other.Title == title && other.Id != id, cancellation) ? "That title is taken." : null;
        });
    }

    protected override DomElement Document() =>
        _form.Form(
            SaveAsync,
            _form.Field(invoice => invoice.Title),
            _form.Field(invoice => invoice.Notes),
            Ol(_form.Rows(invoice => invoice.Lines, row => Li(
                _form.Field(invoice => invoice.Lines[row.Index].Item),
                _form.Field(invoice => invoice.Lines[row.Index].Quantity),
                Button("Up").Type("button").Class("up").OnClick(row.MoveUp),
                Button("Remove").Type("button").Class("remove").OnClick(row.Remove)))),
            Button("Add a line").Type("button").Id("add").OnClick(() => _form.AddRow(invoice => invoice.Lines, new InvoiceLine())),
            Button("Save").Id("save"));

    private async Task SaveAsync(Invoice edited)
    {
        await using var db = await books.CreateDbContextAsync();
        var invoice = await db.Invoices.Include(invoice => invoice.Lines).SingleAsync(invoice => invoice.Id == edited.Id);
        _form.ApplyTo(invoice);
        await db.SaveChangesAsync();
    }
}
