using Hsql.Ado;
using Hsql.Sql;

namespace Hsql.Engine.Statements;

/// <summary>The text of one statement with blanks for its literals. A text that fills them in needs only those lexed.</summary>
/// <param name="model">The text.</param>
/// <param name="first">Its first token.</param>
/// <param name="statement">What it was read as, before any parameter was set.</param>
/// <param name="blanks">Its <see cref="StatementShape.Blanks"/>.</param>
internal sealed class StatementTemplate(string model, Token first, CommandStatement statement, Token[] blanks)
{
    public const int MaxLength = 2048;

    private readonly string?[] _names = statement.ParameterNames;
    private readonly SqlValue[] _literals = statement.Parameters[statement.ParameterNames.Length..];
    private readonly PlanFamily _plans = statement.Plans!;

    public CommandStatement? Match(string text)
    {
        CommandStatement? filled = null;
        var (inModel, inText) = (0, 0);
        for (var i = 0; i < blanks.Length; i++)
        {
            ref readonly var blank = ref blanks[i];
            if (blank.Length == 0)
            {
                continue;
            }

            var before = model.AsSpan(inModel, blank.Start - inModel);
            if (!text.AsSpan(inText).StartsWith(before) || !TryRead(text, inText + before.Length, blank, out inText, out var value))
            {
                return null;
            }

            (filled ??= new(text, first, _names, _literals, _plans)).Parameters[_names.Length + i] = value;
            inModel = blank.End;
        }

        if (!text.AsSpan(inText).SequenceEqual(model.AsSpan(inModel)))
        {
            return null;
        }

        if (!_plans.WasFound)
        {
            _plans.WasFound = true;
        }

        return filled ?? new(text, first, _names, _literals, _plans);
    }

    // The literal must start as the model's does, or it might have become part of the token before it.
    private bool TryRead(string text, int start, in Token blank, out int end, out SqlValue value)
    {
        (end, value) = (start, default);
        var known = model[blank.Start];
        if (start == text.Length || (text[start] != known && !(char.IsAsciiDigit(text[start]) && char.IsAsciiDigit(known))))
        {
            return false;
        }

        var token = new Lexer(text, start, first.Position).Next();
        if (token.Kind != blank.Kind)
        {
            return false;
        }

        try
        {
            (end, value) = (token.End, token.GetValue(text));
            return StatementShape.CanLift(value);
        }
        catch (HsqlException)
        {
            // Parsing the text gives the error its place.
            return false;
        }
    }
}

/// <summary>The templates of the last few shapes that a session has found in the plan cache.</summary>
internal sealed class RecentTemplates
{
    private readonly StatementTemplate?[] _templates = new StatementTemplate?[8];
    private int _next;

    public CommandStatement? Match(string text)
    {
        for (var age = 1; age <= _templates.Length; age++)
        {
            if (_templates[(_next - age) & (_templates.Length - 1)]?.Match(text) is { } statement)
            {
                return statement;
            }
        }

        return null;
    }

    public void Add(StatementTemplate template)
    {
        foreach (var known in _templates)
        {
            if (known == template)
            {
                return;
            }
        }

        _templates[_next] = template;
        _next = (_next + 1) % _templates.Length;
    }
}
