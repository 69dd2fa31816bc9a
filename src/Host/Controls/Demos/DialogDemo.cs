using ActorReactive;
using ActorReactive.Dom;
using static ActorReactive.Dom.Html;

namespace Showcase.Controls.Demos;

internal sealed class DialogDemo : Component
{
    private readonly ReactiveVariable<string> _name = new("Weekly shop");
    private readonly ReactiveVariable<bool> _isRenaming = new(false);

    protected override DomContent Render() =>
        Div(
            Strong(_name.Get()).Id("list-name"),
            Button("Rename").Id("rename").Class("ar-button").Opens("rename-dialog"),
            Button("Delete").Id("delete").Class("ar-button").OnClick(DeleteAsync),
            new ModalDialog
            {
                Id = "rename-dialog",
                Title = "Rename the list",
                IsOpen = _isRenaming,
                Content = Form(
                    Label("Name").For("new-name").Class("ar-label"),
                    Input().Id("new-name").Name("name").Value(_name.Get()).Required().MaxLength(40).Class("ar-input"),
                    Div(Button("Cancel").Class("ar-button").ClosesDialog(), Button("Rename").Class("ar-button ar-primary")).Class("ar-actions")).OnSubmit(Rename),
            }).Class("toolbar");

    private void Rename(DomEvent submit)
    {
        _name.Set(submit.Field("name"));
        _isRenaming.Set(false);
    }

    private async Task DeleteAsync()
    {
        if (await Tab.ConfirmAsync($"Delete “{_name.Get()}”?", "This cannot be undone.", "Delete", isDangerous: true))
        {
            _name.Set("Untitled list");
            Tab.Toast("The list was deleted.", ToastKind.Success);
        }
    }
}
