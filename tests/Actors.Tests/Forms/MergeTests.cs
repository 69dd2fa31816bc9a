using ActorReactive.Features.Forms.Models;
using ActorReactive.Tests.Examples.Forms;

namespace ActorReactive.Tests.Forms;

public sealed class MergeTests
{
    [Fact]
    public void A_merge_loses_no_edit_of_either_side_without_a_clash_and_applying_it_gives_the_same()
    {
        var (clean, clashing) = (0, 0);
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            var was = new Invoice { Id = 1, Title = "t", Notes = "n" };
            was.Lines.AddRange(Enumerable.Range(1, 3).Select(id => new InvoiceLine { Id = id, Item = "i", Invoice = was }));
            var (mine, theirs) = (Edited(was, random, newId: 0), Edited(was, random, newId: 4));
            var (before, own, others) = (Facts(was), Facts(mine), Facts(theirs));
            var merged = new ModelMerge(new(new())).Of(was, mine, theirs);

            bool Changed(Dictionary<string, string> side, string name) => side.GetValueOrDefault(name) != before.GetValueOrDefault(name);
            var names = before.Keys.Union(own.Keys).Union(others.Keys).ToList();
            var isClash = names.Exists(name => Changed(own, name) && Changed(others, name) && own.GetValueOrDefault(name) != others.GetValueOrDefault(name));
            Assert.True(isClash == merged.Clashes.Count > 0, $"Seed {seed}");
            Assert.Equal([before, own, others], [Facts(was), Facts(mine), Facts(theirs)]);
            (clean, clashing) = isClash ? (clean, clashing + 1) : (clean + 1, clashing);
            if (!isClash)
            {
                var expected = names.ToDictionary(name => name, name => (Changed(own, name) ? own : others).GetValueOrDefault(name)).Where(fact => fact.Value is not null).ToDictionary();
                Assert.Equal(expected, Facts((Invoice)merged.Model));
                ModelAssignment.Assign(theirs, merged.Model);
                Assert.Equal(expected, Facts(theirs));
            }
        }

        Assert.True(clean > 200 && clashing > 200, $"{clean} clean merges and {clashing} with a clash");
    }

    [Fact]
    public void A_proxy_is_merged_with_a_plain_entity_and_its_lazy_getters_are_left_alone()
    {
        var was = new FolderProxy { Id = 1, Name = "a" };
        var form = new ReactiveForm<Folder>(was);
        form.AddRow(folder => folder.Labels, "new");
        var loaded = new Folder { Id = 1, Name = "b" };
        form.ApplyTo(loaded);

        Assert.Equal(("b", "new"), (loaded.Name, Assert.Single(loaded.Labels)));
    }

    private static Invoice Edited(Invoice was, Random random, int newId)
    {
        var copy = ModelCopy.Detached(was);
        for (var edits = random.Next(5); edits > 0; edits--)
        {
            var (line, text) = (copy.Lines[random.Next(copy.Lines.Count)], $"{random.Next(2)}");
            Action[] kinds =
            [
                () => copy.Title = text,
                () => copy.Notes = text == "0" ? null : text,
                () => line.Item = text,
                () => line.Quantity = random.Next(1, 4),
                () => copy.Lines.RemoveAll(row => row == line && copy.Lines.Count > 1),
                () => copy.Lines.AddRange(copy.Lines.Exists(row => row.Id == newId) ? [] : [new InvoiceLine { Id = newId, Item = text }]),
                copy.Lines.Reverse,
            ];
            kinds[random.Next(kinds.Length)]();
        }

        return copy;
    }

    private static Dictionary<string, string> Facts(Invoice invoice) =>
        invoice.Lines.SelectMany(line => new[] { ($"{line.Id} item", line.Item), ($"{line.Id} quantity", $"{line.Quantity}") }).Append(("title", invoice.Title)).Append(("notes", invoice.Notes ?? "none")).ToDictionary();

    private class Folder
    {
        public int Id { get; set; }

        public string Name { get; set; }

        public virtual Folder Parent { get; set; }

        public virtual List<string> Labels { get; set; } = [];
    }

    private sealed class FolderProxy : Folder
    {
        public override Folder Parent { get => throw new ObjectDisposedException("context"); set => base.Parent = value; }

        public override List<string> Labels { get => base.Labels; set => base.Labels = value; }
    }
}
