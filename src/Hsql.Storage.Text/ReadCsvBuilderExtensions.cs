using Hsql.Functions;
using Hsql.Storage.Text.Reading;
using Microsoft.Extensions.DependencyInjection;

namespace Hsql;

/// <summary>Adds the table function READ_CSV to an engine.</summary>
public static class ReadCsvBuilderExtensions
{
    /// <summary>Lets the DBA role read any CSV file that the process may read. A restriction made earlier or later holds.</summary>
    public static HsqlBuilder AddReadCsv(this HsqlBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        if (!builder.Services.Any(service => service.ImplementationInstance is TableFunction { Name: ReadCsv.Name }))
        {
            builder.Services.AddSingleton(ReadCsv.Create(folders: null));
        }

        return builder;
    }

    /// <summary>Lets the DBA role read only the CSV files below some folders. Of several such calls the last counts.</summary>
    /// <param name="builder">The composition.</param>
    /// <param name="folders">The folders. An empty list turns READ_CSV off.</param>
    public static HsqlBuilder AddReadCsv(this HsqlBuilder builder, IEnumerable<string> folders)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ArgumentNullException.ThrowIfNull(folders);
        builder.Services.AddSingleton(ReadCsv.Create([.. folders.Select(Path.GetFullPath)]));
        return builder;
    }
}
