using System.Data;
using System.Data.Common;
using FsCheck;
using FsCheck.Fluent;
using Hsql.Ado;
using Hsql.Sql;
using Hsql.Tests.Scripts;
using Hsql.Tests.Support;

namespace Hsql.Tests.Robustness;

/// <summary>Replays each test script, and tries damaged forms of each statement on the data that the real one would meet.</summary>
public sealed class MangledSqlTests
{
    private const int Replays = 3;
    private const int FormsPerStatement = 5;
    private const int MostRowsRead = 2000;

    private static readonly string[] AwkwardValues =
    [
        "NULL", "0", "-1", "2147483647", "-2147483648", "9223372036854775807", "-9223372036854775808", "99999999999999999999", "0.5",
        "1E308", "(0E0/0E0)", "''", "'x'", "X'00'", "TRUE", "?", "DEFAULT", "*", "(1, 2)", "(SELECT 1)", "(SELECT NULL, 2)",
        "(VALUES 1, 2)", "COUNT(*)", "RANK() OVER ()", "DATE '0001-01-01'", "TIMESTAMP '9999-12-31 23:59:59'", "TIME '00:00:00'",
        "INTERVAL '1' DAY", "INTERVAL '1' YEAR",
    ];

    [Theory]
    [MemberData(nameof(ScriptTests.Names), MemberType = typeof(ScriptTests))]
    public void Mangled_statements_fail_only_with_SQL_errors(string script)
    {
        var statements = ScriptTests.Load(script).Statements.Select(Words).Where(IsHarmless).ToArray();
        var vocabulary = statements.SelectMany(words => words).ToArray();
        var replays = Gen.CollectToArray(statements, words => Mangled(words, vocabulary).ArrayOf(FormsPerStatement)
            .Select(forms => forms.Append(string.Join(' ', words.Select(word => word.Text)))));

        Prop.ForAll(replays.Select(steps => new Replay([.. steps.SelectMany(forms => forms)])).ToArbitrary(), replay => replay.Run())
            .Check(Config.QuickThrowOnFailure.WithReplay(11, 13).WithMaxTest(Replays).WithQuietOnSuccess(true));
    }

    private static Word[] Words(string sql)
    {
        List<Word> words = [];
        for (var lexer = new Lexer(sql); lexer.Next() is { Kind: not (TokenKind.End or TokenKind.Semicolon) } token;)
        {
            words.Add(new Word(token.GetSpan(sql).ToString(), token.Kind, token.Keyword));
        }

        return [.. words];
    }

    // SCRIPT could write a file anywhere.
    private static bool IsHarmless(Word[] words) => words.Length > 0 && !words.Any(word => word.Keyword == Keyword.Script);

    // Most damage keeps the grammar, by putting like in the place of like, so that it reaches the binder and the executor.
    private static Gen<string> Mangled(Word[] words, Word[] vocabulary) =>
        from at in Gen.Choose(0, words.Length - 1)
        from operand in Gen.Elements(words.Index().Where(word => word.Item.IsOperand).Select(word => word.Index).DefaultIfEmpty(at))
        from edit in Gen.OneOf<(int At, int Removed, string Text)>(
            Gen.Elements(AwkwardValues).Select(text => (operand, 1, text)),
            Gen.Elements(vocabulary.Where(word => word.IsLike(words[operand]))).Select(word => (operand, 1, word.Text)),
            Gen.Elements(vocabulary.Where(word => word.IsLike(words[at]))).Select(word => (at, 1, word.Text)),
            Gen.Zip(Gen.Choose(0, 4), Gen.Elements("", "", vocabulary[at].Text)).Select(cut => (at, cut.Item1, cut.Item2)))
        let texts = words.Select(word => word.Text)
        select string.Join(' ', [.. texts.Take(edit.At), edit.Text, .. texts.Skip(edit.At + edit.Removed)]);

    private sealed record Word(string Text, TokenKind Kind, Keyword Keyword)
    {
        public bool IsOperand => Keyword == Keyword.None && Kind is TokenKind.Word or TokenKind.Number or TokenKind.String;

        public bool IsLike(Word other) => Kind == other.Kind && IsOperand == other.IsOperand;
    }

    private sealed class Replay(string[] statements)
    {
        public void Run()
        {
            using var database = TestDatabase.InMemory("Command Timeout=1");
            var connection = database.Connect();
            List<string> bugs = [];
            foreach (var sql in statements)
            {
                connection = connection.State == ConnectionState.Open ? connection : database.Connect();
                if (Record.Exception(() => Execute(connection, sql)) is { } error && IsBug(error))
                {
                    bugs.Add($"{sql}\n{error.GetBaseException()}");
                }
            }

            Assert.True(bugs.Count == 0, string.Join("\n\n", bugs));
        }

        // The engine wraps an exception that it did not expect. A timeout, as of a recursion made endless, wraps one by design.
        private static bool IsBug(Exception error) =>
            error is not HsqlException || error.GetBaseException() is not (HsqlException or TimeoutException);

        private static void Execute(DbConnection connection, string sql)
        {
            using var command = connection.Command($"{sql};");
            using var reader = command.ExecuteReader();
            for (var row = 0; row < MostRowsRead && reader.Read(); row++)
            {
                _ = Enumerable.Range(0, reader.FieldCount).Where(i => !reader.IsDBNull(i)).Select(reader.GetString).ToList();
            }
        }
    }
}
