using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;
using Holter.Signals;

namespace Holter.Budget.Counting;

/// <summary>
/// Loads the host's libraries a second time, on top of the counted firmware. Their code then drives it with no reflection,
/// and each context has a <see cref="Meter"/> of its own. The two copies share no type of ours, so records cross as JSON.
/// </summary>
internal sealed class CountingContext : AssemblyLoadContext
{
    private static readonly JsonSerializerOptions Stored = new() { IgnoreReadOnlyProperties = true };

    private readonly CountedFirmware _firmware;

    public CountingContext(CountedFirmware firmware)
    {
        _firmware = firmware;
        Assembly[] assemblies = [.. firmware.AssemblyNames.Select(name => LoadFromAssemblyName(new AssemblyName(name)))];
        Call<Block[], Assembly[], int>(Start, [.. firmware.Blocks], assemblies);
    }

    /// <summary>Calls this context's copy of a static method. <paramref name="shared"/> must be of a framework type.</summary>
    public TResult Call<TRecord, TShared, TResult>(Func<TRecord, TShared, TResult> method, TRecord record, TShared shared)
    {
        Module copy = LoadFromAssemblyName(method.Method.Module.Assembly.GetName()).ManifestModule;
        MethodBase inside = copy.ResolveMethod(method.Method.MetadataToken)!;
        object? argument = Copy(record, inside.GetParameters()[0].ParameterType);
        try
        {
            object? result = inside.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [argument, shared], null);
            return (TResult)Copy(result, typeof(TResult))!;
        }
        catch (Exception failure) when (failure.GetType().FullName == typeof(HolterException).FullName)
        {
            throw new HolterException(failure.Message, failure);
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        if (_firmware.ImageOf(assemblyName.Name!) is byte[] image)
        {
            return LoadFromStream(new MemoryStream(image));
        }

        return assemblyName.Name!.StartsWith($"{nameof(Holter)}.", StringComparison.Ordinal)
            ? LoadFromAssemblyPath(Default.LoadFromAssemblyName(assemblyName).Location)
            : null;
    }

    private static object? Copy(object? value, Type type) =>
        JsonSerializer.Deserialize(JsonSerializer.Serialize(value, Stored), type);

    private static int Start(Block[] blocks, Assembly[] firmware)
    {
        Meter.Load(blocks, firmware);

        // nanoCLR runs every static constructor before Main, used or not.
        foreach (Type type in firmware.SelectMany(assembly => assembly.GetTypes()))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }

        return blocks.Length;
    }
}
