using System.Data.Common;
using ActorReactive.Data.Changes;
using Microsoft.EntityFrameworkCore.Metadata;

namespace ActorReactive.Data.Writes;

/// <summary>What a statement writes, judged from its text. Whatever is not plainly a write to a table of the model may write anything.</summary>
internal static class SqlWrites
{
    private static readonly HashSet<string> Verbs = Words("insert update delete merge replace truncate");
    private static readonly HashSet<string> Fillers = Words("or abort fail ignore replace rollback into from only");
    private static readonly HashSet<string> Harmless = Words("select with values set savepoint release rollback begin pragma");

    // Keywords that a bracket may follow, and built-in functions. Any other function could write.
    private static readonly HashSet<string> Pure = Words(
        "all and any array as between by case conflict distinct else except exists filter from having in intersect is join lateral like limit materialized not offset on or over "
        + "returning row select set some then top union using values when where "
        + "abs array_agg avg cast ceil ceiling char coalesce concat convert count current_setting date date_part date_trunc dateadd datediff datetime decimal dense_rank extract floor "
        + "gen_random_uuid getdate getutcdate glob greatest group_concat hex ifnull iif instr isnull json json_each json_extract json_set jsonb_set julianday lag lead least left len length "
        + "lower ltrim max min now nullif numeric nvarchar power printf random rank replace right round row_number rtrim set_config strftime string_agg strpos substr substring sum "
        + "to_char to_jsonb to_tsquery to_tsvector total trim unixepoch unnest upper varchar");

    /// <param name="command">The command.</param>
    /// <param name="model">The model of the context that runs it.</param>
    /// <param name="isGenerated">Whether EF Core wrote it, so that its parameters have their columns' types.</param>
    public static ChangeSet Describe(DbCommand command, ModelTables model, bool isGenerated)
    {
        var changes = new ChangeSet();
        var tokens = SqlTokens.Of(command.CommandText);
        var afterTarget = -1;
        for (var i = 0; i < tokens.Count && !changes.IsEverything; i++)
        {
            var (token, previous, next) = (tokens[i], i > 0 ? tokens[i - 1] : new(TokenKind.Symbol, ";"), tokens.ElementAtOrDefault(i + 1));
            if (token.Kind == TokenKind.Word && Verbs.Contains(token.Value) && !IsSymbol(next, "(") && !previous.Is("for") && !previous.Is("or") && !previous.Is("do"))
            {
                afterTarget = AddTarget(changes, tokens, i, model, isGenerated ? command : null);
            }
            else if (previous.Is(";") && !token.Is(";"))
            {
                changes.IsEverything = token.Kind != TokenKind.Word || !Harmless.Contains(token.Value);
            }
            else if (token.Is("exec") || token.Is("execute") || token.Is("call"))
            {
                changes.IsEverything = true;
            }
            else if (token.IsName && IsSymbol(next, "(") && i + 1 != afterTarget && !isGenerated)
            {
                changes.IsEverything = !Pure.Contains(token.Value);
            }
        }

        return changes;
    }

    private static HashSet<string> Words(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);

    private static bool IsSymbol(SqlToken token, string symbol) => token.Kind == TokenKind.Symbol && token.Value == symbol;

    /// <summary>Returns the position after the table's name.</summary>
    private static int AddTarget(ChangeSet changes, List<SqlToken> tokens, int verb, ModelTables model, DbCommand? generated)
    {
        var at = verb + 1;
        while (at < tokens.Count && tokens[at].Kind == TokenKind.Word && Fillers.Contains(tokens[at].Value))
        {
            at++;
        }

        while (at + 2 < tokens.Count && tokens[at + 1].Is("."))
        {
            at += 2;
        }

        // TRUNCATE takes a list and can cascade where DELETE would not. Some dialects name an alias here, and the table later.
        if (at >= tokens.Count || !tokens[at].IsName || tokens[verb].Is("truncate") || !model.Tables.Contains(tokens[at].Value))
        {
            changes.IsEverything = true;
            return at;
        }

        var tables = model.Tables[tokens[at].Value].ToList();
        var change = generated is not null && tables.Count == 1 ? OneRow(tokens[(at + 1)..], tables[0], generated) : null;
        change ??= new() { Rekeys = tokens.Exists(token => token.Is("update")) };
        change.Deletes = tokens.Exists(token => token.Is("delete") || token.Is("replace") || token.Is("merge"));
        changes.Add(tokens[at].Value, change);
        return at + 1;
    }

    /// <summary>For <c>AS t [SET …] WHERE t.Key = value [AND …]</c> with no other table, where the key is one column. Otherwise null.</summary>
    private static TableChange? OneRow(List<SqlToken> rest, ITable table, DbCommand command)
    {
        var depth = 0;
        var top = rest.FindAll(token => (depth += token.Is("(") ? 1 : token.Is(")") ? -1 : 0) == 0);
        var where = top.FindIndex(token => token.Is("where"));
        if (table.PrimaryKey?.Columns is not [var key] || where < 2 || !top[0].Is("as")
            || top.Exists(token => token.Is("or") || token.Is("from") || token.Is("using") || token.Is("join") || token.Is("case") || token.Is(";")))
        {
            return null;
        }

        var set = top[..where].Index().Where(each => each.Item.IsName && top[each.Index + 1].Is("=")).Select(each => each.Item.Value).ToHashSet();
        for (var i = where; i + 5 < top.Count && !set.Contains(key.Name); i++)
        {
            if ((i == where || top[i].Is("and")) && top[i + 1] == top[1] && top[i + 2].Is(".") && top[i + 3].Value == key.Name && top[i + 4].Is("=")
                && (i + 6 == top.Count || top[i + 6].Is("and")) && ValueOf(top[i + 5], command) is { } value)
            {
                var columns = ModelTables.KeyColumns(table).Where(column => !set.Contains(column));
                return new() { Columns = columns.ToDictionary(column => column, HashSet<string> (column) => column == key.Name ? [value] : []) };
            }
        }

        return null;
    }

    private static string? ValueOf(SqlToken token, DbCommand command) => token.Kind switch
    {
        TokenKind.Number when token.Value.All(char.IsAsciiDigit) => token.Value,
        TokenKind.Parameter when command.Parameters.Cast<DbParameter>().FirstOrDefault(each => each.ParameterName.TrimStart('@') == token.Value) is { } parameter => KeyText.Of(parameter.Value),
        _ => null,
    };
}
