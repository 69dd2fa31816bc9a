using ActorReactive;
using ActorReactive.Dom;
using Microsoft.EntityFrameworkCore;
using static ActorReactive.Dom.Html;

/// <summary>Adds or edits a product. If someone else saves it meanwhile, the fields that this user has not touched follow.</summary>
[Resumable]
public sealed class ProductPage(LiveDatabase<AppDb> live, IDbContextFactory<AppDb> contexts) : Page
{
    private readonly ReactiveForm<Product> _form = new(new Product(), "product");

    /// <summary>Null for a new product.</summary>
    private int? Id => Tab.Route<int?>("id");

    protected override void WillMount()
    {
        if (Id is { } id)
        {
            _form.Follow(() => Saved(id));
        }
    }

    protected override DomElement Document()
    {
        if (Id is { } id && Saved(id) is null)
        {
            Tab.StatusCode = 404;
            return Shell.Titled("No such product", P("It may have been deleted."));
        }

        return Shell.Titled(
            Id is null ? "New product" : "Edit product",
            _form.Form(
                SaveAsync,
                _form.Field(product => product.Name),
                _form.Field(_form.Select(product => product.Category)),
                _form.Field(product => product.Stock),
                Div(
                    Button("Save").Id("save").Type("submit").Class("ar-button ar-primary"),
                    A("Cancel").Href("/").Class("ar-button"),
                    Id is null ? null : Button("Delete").Id("delete").Type("button").Class("ar-button").OnClick(DeleteAsync)).Class("actions")));
    }

    private Product? Saved(int id) => live.Value(db => db.Products.FirstOrDefault(product => product.Id == id));

    private async Task SaveAsync(Product edited)
    {
        await using var db = await contexts.CreateDbContextAsync();
        var product = Id is { } id ? await db.Products.FindAsync(id) : db.Add(new Product()).Entity;
        if (product is not null)
        {
            _form.ApplyTo(product); // Only the fields that were edited.
            await db.SaveChangesAsync();
            Leave($"Saved {product.Name}.");
        }
    }

    private async Task DeleteAsync()
    {
        var (id, name) = (Id, _form.Model.Name);
        if (await Tab.ConfirmAsync($"Delete {name}?", "This cannot be undone.", "Delete", isDangerous: true))
        {
            await using var db = await contexts.CreateDbContextAsync();
            await db.Products.Where(product => product.Id == id).ExecuteDeleteAsync();
            Leave($"Deleted {name}.");
        }
    }

    private void Leave(string message)
    {
        Tab.Flash = message;
        Tab.Navigate("/");
    }
}
