using Hsql.Cli.Transfer.Model;
using Hsql.Sql;

namespace Hsql.Cli.Transfer.Native;

/// <summary>Sorts what SCRIPT says of a database into a design.</summary>
internal static class HsqlDesign
{
    public static List<Statement> Script(Session session) => session.List("SCRIPT", row => SqlParser.ParseStatement(row.GetString(0)));

    public static Design Of(IEnumerable<Statement> script)
    {
        OrderedDictionary<QualifiedName, Table> tables = [];
        List<CreateSequenceStatement> sequences = [];
        List<CreateViewStatement> views = [];
        List<Statement> prelude = [], finale = [];
        foreach (var statement in script)
        {
            switch (statement)
            {
                case CreateTableStatement create:
                    tables[create.Name] = new(create.Name, [.. create.Elements.OfType<ColumnDefinition>()])
                    {
                        Constraints = [.. create.Elements.OfType<ConstraintDefinition>()],
                        Store = create.Store,
                        IsTemporary = create.IsTemporary,
                        PreservesRows = create.PreservesRows,
                    };
                    break;
                case AlterTableStatement alter:
                    tables[alter.Table] = Alter(tables[alter.Table], alter.Alteration);
                    break;
                case CreateIndexStatement index:
                    tables[index.Table] = tables[index.Table] with { Indexes = [.. tables[index.Table].Indexes, index] };
                    break;
                case CreateSequenceStatement sequence:
                    sequences.Add(sequence);
                    break;
                case CreateViewStatement view:
                    views.Add(view);
                    break;
                case SetStatement { Setting: Setting.ReferentialIntegrity }:
                case SetTableSourceStatement or SetTableHeaderStatement or SetTableConnectedStatement:
                    break;
                default:
                    (IsPrelude(statement) ? prelude : finale).Add(statement);
                    break;
            }
        }

        return new(Naming.Hsql, [.. tables.Values]) { Sequences = sequences, Views = views, Prelude = prelude, Finale = finale };
    }

    private static bool IsPrelude(Statement statement) => statement
        is SetStatement or CreateUserStatement or CreateRoleStatement or CreateSchemaStatement or CreateAliasStatement or RenameStatement
        or DropStatement { Kind: ObjectKind.Schema } or GrantRolesStatement { IsRevoke: false } or GrantRightsStatement { IsClass: true };

    private static Table Alter(Table table, TableAlteration alteration) => alteration switch
    {
        AddConstraint add => table with { Constraints = [.. table.Constraints, add.Constraint] },
        RestartColumn restart => table with { NextIdentity = restart.Value },
        RedefineColumn { Column: var changed } =>
            table with { Columns = [.. table.Columns.Select(column => column.Name == changed.Name ? changed : column)] },
        _ => throw Job.Failure($"The source's script changes {table.Name} in a way that this version does not know: {alteration}."),
    };
}
