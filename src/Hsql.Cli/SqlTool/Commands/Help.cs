namespace Hsql.Cli.SqlTool.Commands;

/// <summary>The texts of the help commands.</summary>
internal static class Help
{
    public const string Special = """
        SQL runs when its line ends in a semicolon. :? lists the edit commands, and *? those of variables and blocks.
          \q [MESSAGE]          Leave; with a message, as a failure
          \i FILE               Run a script
          \p [TEXT]             Print a line
          \d TABLE [TEXT]       Show a table's columns
          \dt \dv \di ...       List tables, views, indexes and more: see \d?
          \o [FILE]             Add a copy of the results to a file, or stop
          \H                    Turn HTML output on or off
          \a [true|false]       Commit each statement, or not
          \=                    Commit
          \c [true|false]       Go on after an error, or stop
          \x TABLE|QUERY        Export to a DSV file: see \x?
          \m FILE [*]           Import a DSV file: see \m?
          \bl FILE, \bd FILE    Fill the binary buffer from a file, or save it
          \b                    Fill it with the next query's first value
          \bp                   Use it for the ? of the next statement
          \.                    Take lines as they are, up to .; (run) or :. (keep)
          \! PROGRAM [WORDS]    Run a program, without a shell
        """;

    public const string Describe = """
          \dt  Tables        \dv  Views       \dS  System tables   \d*  All three
          \ds  Sequences     \da  Aliases     \dn  Schemas
          \du  Users         \dr  Roles       \di  Indexes, of all tables or of the one named
        Text after a listing keeps the names that contain it. SCHEMA. with its dot keeps one schema. By urlid, case counts.
        """;

    public const string Edit = """
        The edit buffer has the last command.
          :b                    Show it
          :;                    Run it
          :a[TEXT]              Add to it and go on typing; a last ; runs it
          :s/REGEX/TEXT/[igm;]  Replace: i in any case, g everywhere, m with ^ and $ at each line, ; and run
          :w FILE               Add it to a file
          :h                    Show the history
          :7  :-2  :/REGEX/     Fetch a command by its number, by counting back, or by a match
        Those three can stand before ; a s and w, as in :-2;
        """;

    public const string Pl = """
          * NAME = [VALUE]            Set a variable, or unset it
          * NAME ~                    Set it to the next statement's first value or count
          * NAME _                    The same, without printing the rows
          * list [NAME...]            Show lengths; listvalues shows values, and listsysprops properties
          * load NAME FILE            Read a variable from a file; dump writes it
          * prepare NAME              Use it for the ? of the next statement
          * if (CONDITION)            Up to * end if
          * while (CONDITION)         Up to * end while
          * foreach NAME (A B ...)    Up to * end foreach
          * break [if|foreach|while|file], * continue [foreach|while]
        After any of these, or * alone, *{NAME} and ${PROPERTY} are replaced, and so is /NAME at the start of a statement.
        *{?} is the last statement's first value or count. *{:NAME} is empty if NAME is not set.
        A condition is A, A == B, A != B, A < B or A > B, perhaps after !. In it, *NAME is read each time.
        """;

    public const string Dsv = """
          \x TABLE|QUERY    Export. A query needs *DSV_TARGET_FILE
          \m FILE [*]       Import into a table that exists. With *, no line is a comment
        Set the options as variables, as in: * *DSV_COL_DELIM = \t
          *DSV_COL_DELIM        Between values; |
          *DSV_ROW_DELIM        Between records; the system's line end
          *NULL_REP_TOKEN       NULL; [null]
          *DSV_SKIP_COLS        Columns to leave out, parted like values
          *DSV_TARGET_FILE      Where to export; TABLE.dsv
          *DSV_TARGET_TABLE     Where to import; the file's name
          *DSV_SKIP_PREFIX      What starts a comment; #
          *DSV_CONST_COLS       COLUMN=VALUE for every imported row, parted like values
          *DSV_REJECT_FILE      Takes the records that fail, and the import goes on
          *DSV_REJECT_REPORT    An HTML page of why they failed, and the import goes on
        """;
}
