using System.Globalization;
using Hsql.Engine;
using Hsql.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.ChangeTracking;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Update;
using Microsoft.EntityFrameworkCore.ValueGeneration;

namespace Hsql.EntityFrameworkCore.ValueGeneration;

/// <summary>Gives a property values of its sequence. It serves every database of the model, so it asks the entry which is meant.</summary>
internal sealed class HiLoGenerator(HiLoBlocks blocks, ISequence sequence, Type type) : ValueGenerator
{
    public override bool GeneratesTemporaryValues => false;

    protected override object? NextValue(EntityEntry entry) => Next(entry.Context, async: false, default).Completed();

    protected override ValueTask<object?> NextValueAsync(EntityEntry entry, CancellationToken cancellationToken = default) =>
        Next(entry.Context, async: true, cancellationToken);

    private async ValueTask<object?> Next(DbContext context, bool async, CancellationToken cancellation)
    {
        var connection = context.GetService<IRelationalConnection>();
        var key = new SequenceKey(sequence.Name, sequence.Schema, sequence.Schema is null ? connection.ConnectionString : null);
        var value = (connection.Control().Generation is { } generation ? blocks.TryTake(generation, key) : null)
            ?? await connection.WhileOpen(() => TakeBlock(context, connection, key, async, cancellation), async, cancellation)
                .ConfigureAwait(false);
        var number = Convert.ChangeType(value, Type.GetTypeCode(type), CultureInfo.InvariantCulture);
        return type.IsEnum ? Enum.ToObject(type, number) : number;
    }

    private async ValueTask<long> TakeBlock(
        DbContext context, IRelationalConnection connection, SequenceKey key, bool async, CancellationToken cancellation)
    {
        // Read first, so that a block is never kept for a database that replaced its own.
        var generation = connection.Control().Generation;
        var command = context.GetService<IRawSqlCommandBuilder>()
            .Build(context.GetService<IUpdateSqlGenerator>().GenerateNextSequenceValueOperation(key.Name, key.Schema));
        var parameters = new RelationalCommandParameterObject(
            connection, null, null, context, context.GetService<IRelationalCommandDiagnosticsLogger>(), CommandSource.ValueGenerator);
        var first = Convert.ToInt64(
            async ? await command.ExecuteScalarAsync(parameters, cancellation).ConfigureAwait(false) : command.ExecuteScalar(parameters),
            CultureInfo.InvariantCulture);
        if (generation is not null && sequence.IncrementBy > 1)
        {
            blocks.Add(generation, key, checked(first + 1), sequence.IncrementBy - 1);
        }

        return first;
    }
}
