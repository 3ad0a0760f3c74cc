using Hsql.Storage.Text;

namespace Hsql;

/// <summary>Adds TEXT tables to an engine.</summary>
public static class TextStoreBuilderExtensions
{
    /// <summary>Allows <c>CREATE TEXT TABLE</c>, whose rows are those of a CSV file, and READ_CSV.</summary>
    public static HsqlBuilder AddTextStore(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        return builder.AddStore<TextStore>("TEXT").AddReadCsv();
    }
}
