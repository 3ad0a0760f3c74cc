using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Hsql.Tests.Maintenance;

/// <summary>Builds and loads an assembly with embedded resources, so that no database's files need be checked in.</summary>
internal static class ResourceAssembly
{
    public static void Load(IEnumerable<(string Name, byte[] Bytes)> resources)
    {
        var metadata = new MetadataBuilder();
        var name = metadata.GetOrAddString($"Resources{Guid.NewGuid():N}");
        metadata.AddModule(0, name, metadata.GetOrAddGuid(Guid.NewGuid()), default, default);
        metadata.AddAssembly(name, new Version(1, 0), default, default, default, AssemblyHashAlgorithm.None);
        metadata.AddTypeDefinition(
            default,
            default,
            metadata.GetOrAddString("<Module>"),
            default,
            MetadataTokens.FieldDefinitionHandle(1),
            MetadataTokens.MethodDefinitionHandle(1));
        var contents = new BlobBuilder();
        foreach (var (resource, bytes) in resources)
        {
            metadata.AddManifestResource(
                ManifestResourceAttributes.Public, metadata.GetOrAddString(resource), default, (uint)contents.Count);
            contents.WriteInt32(bytes.Length);
            contents.WriteBytes(bytes);
            contents.Align(ManagedPEBuilder.ManagedResourcesDataAlignment);
        }

        var image = new BlobBuilder();
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new(metadata), new BlobBuilder(), managedResources: contents)
            .Serialize(image);
        Assembly.Load(image.ToArray());
    }
}
