using System.Globalization;
using Npgsql;
using NpgsqlTypes;

namespace Hsql.Storage.Postgres.Connections;

/// <summary>A statement for the server. Its parameters travel as text, which has no limit of range or precision.</summary>
internal sealed class Sql(string text = "", params IEnumerable<string?> parameters)
{
    private readonly List<string?> _parameters = [.. parameters];

    public string Text { get; set; } = text;

    /// <summary>Adds a parameter, and gives the expression for it.</summary>
    public string Add(string? value, string type)
    {
        _parameters.Add(value);
        return string.Create(CultureInfo.InvariantCulture, $"${_parameters.Count}::{type}");
    }

    /// <summary>Adds an array parameter, and gives the expression for it.</summary>
    public string AddArray(IEnumerable<string?> values, string type) => Add($"{{{string.Join(',', values.Select(Element))}}}", $"{type}[]");

    public NpgsqlBatchCommand ToCommand()
    {
        var command = new NpgsqlBatchCommand(Text);
        foreach (var value in _parameters)
        {
            command.Parameters.Add(new NpgsqlParameter { NpgsqlDbType = NpgsqlDbType.Unknown, Value = value ?? (object)DBNull.Value });
        }

        return command;
    }

    private static string Element(string? value) => value is null
        ? "NULL"
        : $"\"{value.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
