namespace Hsql.Cli.Tests.Transfer;

/// <summary>Tables of one name in two schemas stay apart.</summary>
public sealed class SchemaTests : TransferTest
{
    private const string Definitions = """
        CREATE SCHEMA "Sales";
        CREATE CACHED TABLE "Sales"."Orders" (id UUID);
        CREATE MEMORY TABLE "Orders" (id UUID);
        COMMENT ON TABLE "Sales"."Orders" IS 'Sold'
        """;

    [Fact]
    public void EachKeepsItsStoreThroughADump()
    {
        Hsql("a", Definitions);
        AssertNotes([.. Copy("file:a", "between.sql"), .. Copy("between.sql", "file:b")]);
        Assert.Equal(
            ["PUBLIC | MEMORY", "Sales | CACHED"],
            Hsql("b", "SELECT table_schema, store FROM information_schema.tables WHERE table_name = 'Orders' ORDER BY 1"));
    }

    [Fact]
    public void NotesNameTheSchema()
    {
        Hsql("a", Definitions);
        AssertNotes(Copy("file:a", "hsqldb18:old"), "Column Orders.ID", "Column Sales.Orders.ID", "comment on Sales.Orders");
    }
}
