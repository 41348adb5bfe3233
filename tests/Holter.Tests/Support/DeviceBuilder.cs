using System.Security;

namespace Holter.Tests;

/// <summary>Builds for the device as every .nfproj of the repository is built, but into a scratch folder.</summary>
internal sealed class DeviceBuilder : IDisposable
{
    // Each build also brings DeviceCheck up to date, in the one shared place.
    private static readonly Lock OneAtATime = new();

    private readonly ScratchFolder _folder = new();

    public string AssemblyPath(string name) => _folder.PathOf($"{name}.dll");

    public ChildProcess Build(string project, params string[] properties)
    {
        lock (OneAtATime)
        {
            return ChildProcess.Run("dotnet", [
                "msbuild", project, "-verbosity:quiet", "-nodeReuse:false", "-terminalLogger:off",
                $"-property:DeviceOutputPath={_folder.Root}/", .. properties.Select(property => $"-property:{property}")]);
        }
    }

    /// <summary>Builds one source text, against CoreLibrary and assemblies built here before.</summary>
    public ChildProcess Compile(string name, string source, string outputType = "Library", params string[] references)
    {
        File.WriteAllText(_folder.PathOf($"{name}.cs"), source);
        File.WriteAllText(_folder.PathOf($"{name}.nfproj"), $"""
            <Project DefaultTargets="Build">
              <PropertyGroup>
                <AssemblyName>{name}</AssemblyName>
                <OutputType>{outputType}</OutputType>
                <LangVersion>10</LangVersion>
              </PropertyGroup>
              <ItemGroup>
                <Compile Include="{name}.cs" />
                {string.Concat(references.Select(reference => $"<DeviceReference Include=\"{reference}.dll\" />"))}
              </ItemGroup>
              <Import Project="{SecurityElement.Escape(Repository.PathOf("firmware/build/SdkBuild.targets"))}" />
            </Project>
            """);
        return Build(_folder.PathOf($"{name}.nfproj"));
    }

    public void Dispose() => _folder.Dispose();
}
