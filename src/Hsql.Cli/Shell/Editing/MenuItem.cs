using Hsql.Cli.Output;
using Hsql.Cli.Shell.Completion;
using PrettyPrompt.Completion;
using PrettyPrompt.Documents;
using PrettyPrompt.Highlighting;

namespace Hsql.Cli.Shell.Editing;

/// <summary>A line of the completion menu: a name, and faintly what it is.</summary>
internal sealed class MenuItem(Suggestion suggestion, FormattedString label) : CompletionItem(suggestion.Text, label)
{
    private const int WidestName = 40;

    public static List<CompletionItem> ListOf(List<Suggestion> suggestions)
    {
        var width = Math.Min(WidestName, suggestions.Select(suggestion => TextWidth.Of(suggestion.Text)).Append(0).Max());
        return suggestions.ConvertAll<CompletionItem>(suggestion =>
        {
            var name = TextWidth.Pad(TextWidth.Cut(suggestion.Text, width), width + 2);
            FormatSpan[] faint = Screen.HasColor ? [new(name.Length, suggestion.Kind.Length, AnsiColor.BrightBlack)] : [];
            return new MenuItem(suggestion, new FormattedString(name + suggestion.Kind, faint));
        });
    }

    public override int GetCompletionItemPriority(string text, int caret, TextSpan spanToBeReplaced) =>
        Completer.WordAt(text, caret).Matches(suggestion.Name) ? 0 : -1;
}
