using System.IO.Compression;
using System.IO.Hashing;
using System.Xml;
using Hsql.Ado;
using Hsql.Files;

namespace Hsql.Legacy.Reading.Files;

/// <summary>A LibreOffice Base document: a zip archive with HSQLDB's files as <c>database/script</c> and so on.</summary>
internal sealed class BaseDocument : PartSet
{
    private const string Embedded = "sdbc:embedded:hsqldb";
    private const int MaxXmlLength = 16 << 20;

    private readonly string _path;
    private ZipArchive _archive = null!;

    private BaseDocument(string path) => _path = path;

    public static BaseDocument Open(IFileSystem files, string path)
    {
        var document = new BaseDocument(path);
        try
        {
            document.OpenArchive(files);
            document.RequireEmbeddedDatabase();
            return document;
        }
        catch
        {
            document.Dispose();
            throw;
        }
    }

    public override string NameOf(string extension) => $"{_path}/{EntryOf(extension)}";

    protected override Part? Open(string extension) => Extract(EntryOf(extension));

    private static string EntryOf(string extension) => $"database/{extension[1..]}";

    private static bool IsMalformed(Exception e) => e is InvalidDataException or OverflowException || FileFaults.IsFailure(e);

    // The rest of an address may hold a password.
    private static string KindOf(string address) =>
        string.Join(':', address.Split(':').Take(2).TakeWhile(word => word.Length < 32 && word.All(char.IsAsciiLetterOrDigit)));

    private void OpenArchive(IFileSystem files)
    {
        var part = OpenFile(files, _path) ?? throw SqlError.DatabaseNotFound.With($"The Base document '{_path}' does not exist.");
        var stream = Keep(new PartStream(part));
        try
        {
            _archive = Keep(new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
            _ = _archive.Entries;
        }
        catch (Exception e) when (IsMalformed(e))
        {
            throw Problems.Locate(Place.Offset(_path, stream.Position), Problems.Damage("It is not a whole zip archive, as an .odb is"));
        }
    }

    private void RequireEmbeddedDatabase()
    {
        if (_archive.Entries.Any(entry => entry.IsEncrypted || entry.FullName == "encrypted-package")
            || Search("META-INF/manifest.xml", xml => xml.LocalName == "encryption-data" ? "" : null) is not null)
        {
            throw Refuse("is encrypted. Save a copy without a password in LibreOffice");
        }

        var address = Search("content.xml", xml => xml.LocalName switch
        {
            "connection-resource" => xml.GetAttribute("href", "http://www.w3.org/1999/xlink"),
            "server-database" => "a server",
            "file-based-database" => "files",
            _ => null,
        });
        if (address == "sdbc:embedded:firebird" || (address is null && _archive.GetEntry("database/firebird.fbk") is not null))
        {
            throw Refuse("holds a Firebird database. Hsql reads only those of HSQLDB 1.8");
        }

        if (address is not (null or Embedded))
        {
            var kind = address is "a server" or "files" ? address : KindOf(address);
            throw Refuse($"holds no data, only a link to an outside database ({kind}). Open that database itself");
        }

        if (_archive.GetEntry(EntryOf(Script)) is null && _archive.GetEntry(EntryOf(Log)) is null)
        {
            throw Refuse("holds no database");
        }
    }

    private HsqlException Refuse(string reason) => SqlError.WrongFileVersion.With($"The document '{_path}' {reason}.");

    // The first answer that an element of an XML entry gives.
    private string? Search(string entry, Func<XmlReader, string?> ask)
    {
        if (Extract(entry) is not { Length: > 0 } part)
        {
            return null;
        }

        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, MaxCharactersInDocument = MaxXmlLength };
            using var stream = new PartStream(part);
            using var xml = XmlReader.Create(stream, settings);
            while (xml.Read())
            {
                if (xml.NodeType == XmlNodeType.Element && ask(xml) is { } answer)
                {
                    return answer;
                }
            }

            return null;
        }
        catch (XmlException e)
        {
            throw Problems.Locate(Place.Line(part.Name, Math.Max(e.LineNumber, 1)), SqlError.DamagedFile.With(e.Message));
        }
    }

    private Part? Extract(string name)
    {
        if (_archive.GetEntry(name) is not { } entry)
        {
            return null;
        }

        var file = Keep(new ScratchFile());
        try
        {
            var hash = new Crc32();
            using var stream = entry.Open();
            Unpack(stream, file, hash, CancellationToken.None);
            return hash.GetCurrentHashAsUInt32() == entry.Crc32
                ? new Part($"{_path}/{name}", file)
                : throw Problems.Damage("The bytes up to here do not match their checksum");
        }
        catch (Exception e) when (e is HsqlException || IsMalformed(e))
        {
            throw Problems.Locate(Place.Offset($"{_path}/{name}", file.Length), e as HsqlException ?? SqlError.DamagedFile.With(e.Message));
        }
    }
}
