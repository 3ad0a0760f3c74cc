using Hsql.Storage.Testing;

namespace Hsql.Storage.Postgres.Tests;

[Collection(nameof(PostgresServer))]
public sealed class ContractTests(PostgresServer server) : StoreContract
{
    protected override string? WhyUnavailable => PostgresServer.WhyUnavailable;

    private string RemoteDatabase => field ??= server.CreateDatabase();

    protected override void AddStore(HsqlBuilder builder) => builder.AddPostgresStore(RemoteDatabase);

    protected override bool RefusesValue(SqlType type, SqlValue value) =>
        value.Reference is string text && text.AsSpan().ContainsAny('\0', '\uD800');
}
