using System.Diagnostics.CodeAnalysis;

namespace Hsql.Engine;

/// <summary>The values for several runs of one statement, which a server gets in one request.</summary>
/// <param name="width">The number of the statement's parameters, at least 1.</param>
[Experimental("HSQL001")]
public sealed class ParameterRows(int width)
{
    /// <summary>The values, row after row.</summary>
    public IList<SqlValue> Values { get; } = [];

    /// <summary>The number of whole rows.</summary>
    public int Count => Values.Count / width;

    /// <summary>How many of them have run without an error.</summary>
    public int Done { get; set; }

    /// <summary>Runs a command's current statement for each row that is not done.</summary>
    public async ValueTask RunOneByOne(ICommand command, Interrupt interrupt, bool async)
    {
        ArgumentNullException.ThrowIfNull(command);
        ArgumentNullException.ThrowIfNull(interrupt);
        for (; Done < Count; Done++)
        {
            interrupt.ThrowIfCancelled();
            for (var i = 0; i < width; i++)
            {
                command.SetParameter(i, Values[(Done * width) + i]);
            }

            (await command.Execute(interrupt, async).ConfigureAwait(false)).Rows?.Close();
        }
    }
}
