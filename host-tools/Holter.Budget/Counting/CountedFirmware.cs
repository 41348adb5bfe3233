using System.Reflection;
using System.Runtime.CompilerServices;
using Mono.Cecil;
using NanoHolter.Analysis;

namespace Holter.Budget.Counting;

/// <summary>Device assemblies, instrumented, to load on the host in place of its own build of the same sources.</summary>
internal sealed class CountedFirmware
{
    private static readonly Lazy<CountedFirmware> Embedded = new(() =>
    {
        Assembly budget = typeof(CountedFirmware).Assembly;
        return new CountedFirmware(budget.GetManifestResourceNames().Select(name => budget.GetManifestResourceStream(name)!));
    });

    private readonly Dictionary<string, byte[]> _images = [];

    public CountedFirmware(IEnumerable<Stream> deviceAssemblies)
    {
        using var resolver = new Resolver();
        var reading = new ReaderParameters { AssemblyResolver = resolver, ReadSymbols = true };
        AssemblyDefinition[] assemblies =
            [.. deviceAssemblies.Select(stream => AssemblyDefinition.ReadAssembly(stream, reading))];
        Array.ForEach(assemblies, resolver.Register);
        TableBytes = assemblies.Sum(assembly => AssemblyTables.Bytes(assembly.MainModule));

        var instrumenter = new Instrumenter();
        foreach (AssemblyDefinition assembly in assemblies)
        {
            instrumenter.Instrument(assembly.MainModule);
            AdaptToHost(assembly);
        }

        Blocks = instrumenter.Blocks;
        AssemblyNames = [.. assemblies.Select(assembly => assembly.Name.Name)];
        foreach (AssemblyDefinition assembly in assemblies.Append(Forwarder(assemblies)))
        {
            using var image = new MemoryStream();
            assembly.Write(image);
            _images[assembly.Name.Name] = image.ToArray();
        }
    }

    /// <summary>The firmware that this tool was built with.</summary>
    public static CountedFirmware Shipped => Embedded.Value;

    public IReadOnlyList<Block> Blocks { get; }

    public IReadOnlyList<string> AssemblyNames { get; }

    /// <summary>The heap that the runtime's tables take for these assemblies, as they were before counters were added.</summary>
    public int TableBytes { get; }

    public byte[]? ImageOf(string assemblyName) => _images.GetValueOrDefault(assemblyName);

    private static void AdaptToHost(AssemblyDefinition assembly)
    {
        // The host has an mscorlib too, which forwards to its real library.
        ModuleDefinition module = assembly.MainModule;
        AssemblyNameReference library = module.AssemblyReferences.Single(reference => reference.Name == "mscorlib");
        AssemblyName hostLibrary = Assembly.Load("mscorlib").GetName();
        (library.Version, library.PublicKeyToken) = (hostLibrary.Version, hostLibrary.GetPublicKeyToken());

        // The firmware must see the meter, and the host's libraries what they see in their own build of it.
        AddAttribute("IgnoresAccessChecksToAttribute", typeof(Meter).Assembly.GetName().Name!);
        foreach (var friend in typeof(EcgAnalyzer).Assembly.GetCustomAttributes<InternalsVisibleToAttribute>())
        {
            AddAttribute(nameof(InternalsVisibleToAttribute), friend.AssemblyName);
        }

        void AddAttribute(string name, string argument)
        {
            TypeReference text = module.TypeSystem.String;
            var type = new TypeReference(typeof(InternalsVisibleToAttribute).Namespace, name, module, library);
            var constructor = new MethodReference(".ctor", module.TypeSystem.Void, type) { HasThis = true };
            constructor.Parameters.Add(new(text));
            assembly.CustomAttributes.Add(new(constructor) { ConstructorArguments = { new(text, argument) } });
        }
    }

    /// <summary>An assembly with the name of the host's build, which sends every type on to the device's.</summary>
    private static AssemblyDefinition Forwarder(AssemblyDefinition[] assemblies)
    {
        AssemblyName name = typeof(EcgAnalyzer).Assembly.GetName();
        var forwarder = AssemblyDefinition.CreateAssembly(new(name.Name, name.Version), name.Name, ModuleKind.Dll);
        ModuleDefinition module = forwarder.MainModule;
        foreach (AssemblyDefinition assembly in assemblies)
        {
            var target = AssemblyNameReference.Parse(assembly.FullName);
            module.AssemblyReferences.Add(target);
            foreach (TypeDefinition type in assembly.MainModule.Types.Where(IsOurs))
            {
                Forward(type, new ExportedType(type.Namespace, type.Name, module, target) { IsForwarder = true });
            }
        }

        return forwarder;

        // The compiler adds the same few types to every assembly.
        static bool IsOurs(TypeDefinition type) => type.Namespace.StartsWith(nameof(NanoHolter), StringComparison.Ordinal);

        void Forward(TypeDefinition type, ExportedType exported)
        {
            module.ExportedTypes.Add(exported);
            foreach (TypeDefinition nested in type.NestedTypes)
            {
                Forward(nested, new ExportedType("", nested.Name, module, null) { DeclaringType = exported });
            }
        }
    }

    private sealed class Resolver : DefaultAssemblyResolver
    {
        public void Register(AssemblyDefinition assembly) => RegisterAssembly(assembly);
    }
}
