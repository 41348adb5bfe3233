using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Holter.Budget;

namespace Holter.Tests.Compatibility;

[TestClass]
public sealed class DeviceAssemblyTests
{
    public static IEnumerable<string> Assemblies =>
        typeof(BudgetReport).Assembly.GetManifestResourceNames().Where(name => name.EndsWith(".dll", StringComparison.Ordinal));

    // The API baseline records namespaces, so with this rule it also notices a type that moves to another assembly.
    [TestMethod]
    [DynamicData(nameof(Assemblies))]
    public void APublicTypeLivesInTheAssemblyThatItsNamespaceNames(string file)
    {
        using var image = new PEReader(typeof(BudgetReport).Assembly.GetManifestResourceStream(file));
        MetadataReader metadata = image.GetMetadataReader();
        string assembly = metadata.GetString(metadata.GetAssemblyDefinition().Name);

        foreach (TypeDefinition type in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition))
        {
            if ((type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public)
            {
                Assert.StartsWith($"{assembly}.", $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}");
            }
        }
    }
}
