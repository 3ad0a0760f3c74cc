using System.Text.Encodings.Web;

namespace Hsql.Cli.Output;

/// <summary>A table element in pure ASCII, so that it fits a page of any encoding.</summary>
internal sealed class HtmlWriter(TextWriter output) : ResultWriter(output)
{
    protected override void Start() =>
        Output.WriteLine($"<table>\n<thead><tr>{string.Concat(Columns.Select(column => Cell("th", column.Name)))}</tr></thead>\n<tbody>");

    protected override void Row(string?[] values) =>
        Output.WriteLine($"<tr>{string.Concat(values.Select(value => Cell("td", value)))}</tr>");

    protected override void End() => Output.WriteLine("</tbody>\n</table>");

    private static string Cell(string tag, string? value) =>
        value is null ? $"<{tag} class=\"null\"></{tag}>" : $"<{tag}>{HtmlEncoder.Default.Encode(value)}</{tag}>";
}
