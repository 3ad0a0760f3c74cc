using Hsql.Ado;
using SqlFormatter;

// Prints each file formatted, or the standard input where no file is named or the name is "-".
if (args is ["-h" or "--help"])
{
    Console.WriteLine("Usage: SqlFormatter [FILE.sql...]");
    Console.WriteLine("Comments between statements are kept. A statement with a comment inside is left as it was written.");
    return 0;
}

var status = 0;
foreach (var path in args.DefaultIfEmpty("-"))
{
    try
    {
        Console.Write(ScriptFormatter.Format(path == "-" ? Console.In.ReadToEnd() : File.ReadAllText(path)));
    }
    catch (Exception error) when (error is HsqlException or IOException or UnauthorizedAccessException)
    {
        var place = error is HsqlException { Line: > 0 } syntax ? $":{syntax.Line}:{syntax.Column}" : "";
        Console.Error.WriteLine($"{(path == "-" ? "stdin" : path)}{place}: {error.Message}");
        status = 1;
    }
}

return status;
