using FsCheck;
using FsCheck.Fluent;

namespace Hsql.Sql.Tests;

/// <summary>Random statements that change data, definitions and rights.</summary>
internal static class StatementTrees
{
    public static Gen<Statement> Any =>
        from names in Trees.Names.ArrayOf(4)
        from flags in Gen.Elements(true, false).ArrayOf(3)
        from value in Trees.Expressions(2)
        from query in Trees.Queries(1)
        from source in Trees.Sources(1)
        from action in Gen.Elements(Enum.GetValues<ReferentialAction>())
        let parts = new Parts(names, flags, value, query, source, action)
        from statement in Gen.Elements<Statement>([.. Changes(parts), .. Definitions(parts), .. Alterations(parts), .. Access(parts)])
        select statement;

    private static Statement[] Changes(Parts p) =>
    [
        new InsertStatement(p.Table, p.Columns, p.Query) { Returning = p.Returning },
        new InsertStatement(p.Table, [], null) { Returning = p.Returning },
        new UpdateStatement(p.Table, p.Alias, p.Assignments, p.Condition) { Returning = p.Returning },
        new UpdateStatement(p.Table, p.Alias, p.Assignments, p.Condition) { From = [p.Source], Returning = p.Returning },
        new DeleteStatement(p.Table, p.Alias, p.Condition) { Returning = p.Returning },
        new MergeStatement(p.Table, p.Alias, p.Source, p.Value, [new MergeUpdate(p.Condition, p.Assignments)]),
        new MergeStatement(
            p.Table, p.Alias, p.Source, p.Value, [new MergeDelete(p.Condition), new MergeInsert(null, p.Columns, [p.Value])]),
        new TruncateStatement(p.Table, p.Flags[1]),
        new CallStatement(p.Value),
        new ExplainStatement(new QueryStatement(p.Query)),
    ];

    private static Statement[] Definitions(Parts p) =>
    [
        new CreateTableStatement(p.Table, [p.Column, p.ForeignKey, new CheckDefinition(p.Value), new KeyDefinition(p.Flags[1], [p.Name])]),
        new CreateTableStatement(p.Table, [p.Column]) { IsTemporary = true, PreservesRows = p.Flags[1], IfNotExists = p.Flags[2] },
        new CreateTableStatement(p.Table, p.Flags[1] ? [p.Column] : []) { Store = p.Store, Source = p.Names[3], OwnsSource = p.Flags[2] },
        new CreateViewStatement(p.Table, p.Columns, p.Query, p.Flags[2]),
        new CreateIndexStatement(new(null, p.Name), p.Table, [new IndexedColumn(p.Names[3], p.Flags[0])], p.Flags[1], p.Flags[2]),
        new CreateSequenceStatement(p.Table, SqlType.BigInt, long.MinValue, -1, p.Flags[1]),
        new CreateSchemaStatement(p.Name, p.Alias, [], p.Flags[2]),
        new CreateTriggerStatement(new(null, p.Name), p.Flags[1], TableActions.Update, p.Table, p.Names[3]) { IsForEachRow = p.Flags[2] },
        new DropStatement(ObjectKind.Table, p.Table, p.Flags[1], p.Flags[2]),
    ];

    private static IEnumerable<Statement> Alterations(Parts p) => new TableAlteration[]
    {
        new AddColumn(p.Column, p.Alias, p.Flags[2]),
        new AddConstraint(p.ForeignKey),
        new DropColumn(p.Name, p.Flags[1], p.Flags[2]),
        new DropConstraint(p.Name, p.Flags[1], p.Flags[2]),
        new RedefineColumn(p.Column),
        new RenameColumn(p.Name, p.Names[3]),
        new SetColumnDefault(p.Name, p.Condition),
        new SetColumnNotNull(p.Name, p.Flags[1]),
        new SetTableType(p.Store, p.Alias),
    }.Select(alteration => new AlterTableStatement(p.Table, alteration));

    private static Statement[] Access(Parts p) =>
    [
        new CreateUserStatement(p.Name, new Password(p.Names[3]), p.Flags[1], p.Flags[2]),
        new SetInitialSchemaStatement(p.Alias, p.Flags[2] ? p.Name : null),
        new GrantRightsStatement(p.Flags[1], TableActions.Select | TableActions.Update, p.Table, IsClass: false, [p.Name]),
        new GrantSequenceStatement(p.Flags[1], p.Table, [p.Name]),
        new GrantRolesStatement(p.Flags[1], [p.Names[0], p.Names[1]], [p.Name]),
        new RollbackStatement(p.Alias),
        new ReleaseSavepointStatement(p.Name),
    ];

    private sealed record Parts(string[] Names, bool[] Flags, Expression Value, Query Query, TableSource Source, ReferentialAction Action)
    {
        public QualifiedName Table => new(Flags[0] ? Names[0] : null, Names[1]);

        public string Name => Names[2];

        public string Store => Flags[0] ? "TEXT" : Flags[2] ? "CACHED" : "POSTGRES";

        public string? Alias => Flags[1] ? Names[3] : null;

        public Expression? Condition => Flags[2] ? Value : null;

        public SyntaxList<string> Columns => Flags[1] ? [Name, Names[3]] : [];

        public SyntaxList<SelectItem> Returning => Flags[0] ? [new SelectItem(Value, Alias)] : [];

        public SyntaxList<Assignment> Assignments => [new Assignment(new ColumnExpression(null, Name), Value)];

        public ColumnDefinition Column => new(Name, SqlType.VarChar with { Size = 9 }) { Default = Condition, IsNotNull = Flags[0] };

        public ForeignKeyDefinition ForeignKey => new([Name], Table, Columns, Action, Flags[2] ? Action : default) { Name = Alias };
    }
}
