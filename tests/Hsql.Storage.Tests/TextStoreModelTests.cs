using Hsql.Storage.Tests.Cached;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql.Storage.Tests;

public sealed class TextStoreModelTests : StoreModelTests, IDisposable
{
    private readonly ISourceStore _store;

    public TextStoreModelTests()
    {
        var context = new StoreContext("/db/shop", new FaultyDisk(), IsReadOnly: false, _ => "");
        using var services = new HsqlBuilder(new ServiceCollection().AddSingleton(context)).AddTextStore().Services.BuildServiceProvider();
        _store = (ISourceStore)services.GetServices<StoreRegistration>().Single(store => store.Name == "TEXT").Create(services);
    }

    public void Dispose() => ((IDisposable)_store).Dispose();

    protected override ITable CreateTable(params SqlType[] types)
    {
        var table = (ISourceTable)_store.CreateTable(ModelledTable.Schema(types));
        table.Attach("t.csv;encoding=utf-8", isDescending: false);
        return table;
    }

    // No encoding has half a surrogate pair, and text has one spelling of NaN.
    protected override SqlValue Storable(SqlValue value) => value switch
    {
        { Reference: string text } => SqlValue.From(text.Replace('\uD800', '\uD7FF')),
        { Kind: SqlKind.Double } when double.IsNaN(BitConverter.Int64BitsToDouble(value.Bits)) => SqlValue.From(double.NaN),
        _ => value,
    };
}
