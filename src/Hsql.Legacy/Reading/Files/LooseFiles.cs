using Hsql.Files;

namespace Hsql.Legacy.Reading.Files;

/// <summary>Files side by side in a folder, which differ in their extensions.</summary>
internal sealed class LooseFiles(IFileSystem files, string database) : PartSet
{
    public override string NameOf(string extension) => database + extension;

    protected override Part? Open(string extension) => OpenFile(files, NameOf(extension));
}
