using System.Reflection;
using System.Runtime.CompilerServices;
using System.Xml.Linq;

namespace Holter.Tests;

[TestClass]
public class ProjectLayeringTests
{
    private static IEnumerable<string> HostProjects => ProjectsIn("host-tools");

    [TestMethod]
    public void AProjectShowsItsInternalsToExactlyTheProjectsThatReferenceIt()
    {
        string[] everyProject = [.. HostProjects, .. ProjectsIn("tests")];
        foreach (string project in HostProjects)
        {
            var users = everyProject.Where(other => References(other).Contains(NameOf(project))).Select(NameOf);
            var friends = Assembly.Load(NameOf(project)).GetCustomAttributes<InternalsVisibleToAttribute>();

            Assert.AreEqual(Listed(users), Listed(friends.Select(friend => friend.AssemblyName)), project);
        }
    }

    [TestMethod]
    public void AProjectUsesOnlyTheProjectsThatItReferencesItself()
    {
        foreach (string project in HostProjects)
        {
            var used = Assembly.Load(NameOf(project)).GetReferencedAssemblies().Select(assembly => assembly.Name!);

            Assert.AreEqual("", Listed(used.Intersect(HostProjects.Select(NameOf)).Except(References(project))), project);
        }

        XDocument settings = XDocument.Load(Repository.PathOf("Directory.Build.props"));
        Assert.AreEqual("true", settings.Descendants("DisableTransitiveProjectReferences").Single().Value);
    }

    [TestMethod]
    public void OnlyTheFirmwareHasPublicTypes()
    {
        var types = HostProjects.Select(NameOf).SelectMany(name => Assembly.Load(name).ExportedTypes);

        // ASP.NET Core makes the entry point's class public.
        var owners = types.Where(type => type.FullName != "Program").Select(type => type.Assembly.GetName().Name);
        Assert.AreEqual("Holter.Firmware", Listed(owners.Distinct()));
    }

    private static IEnumerable<string> ProjectsIn(string folder) =>
        Directory.GetDirectories(Repository.PathOf(folder)).SelectMany(each => Directory.GetFiles(each, "*.csproj"));

    private static string NameOf(string project) =>
        XDocument.Load(project).Descendants("AssemblyName").FirstOrDefault()?.Value ?? Path.GetFileNameWithoutExtension(project);

    private static IEnumerable<string> References(string project) =>
        XDocument.Load(project).Descendants("ProjectReference")
            .Select(reference => NameOf(Path.Combine(Path.GetDirectoryName(project)!, reference.Attribute("Include")!.Value)));

    private static string Listed(IEnumerable<string> names) => string.Join(' ', names.Order());
}
