using System.Reflection;
using System.Text;

namespace Holter.Budget.Counting;

/// <summary>Sizes the live objects as a 32-bit nanoCLR lays them out: a block a field, and one for the header.</summary>
internal sealed class HeapCensus
{
    public const int BlockBytes = 12;

    private const int ArrayHeaderBytes = BlockBytes + 8;
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);
    private readonly List<HeapShare> _shares = [];

    /// <summary>Counts all that the static fields and <paramref name="root"/> keep alive.</summary>
    public HeapCensus(object root)
    {
        IEnumerable<Type> types = Meter.Firmware.SelectMany(assembly => assembly.GetTypes());
        foreach (FieldInfo field in types.SelectMany(type => type.GetFields(Declared | BindingFlags.Static)))
        {
            // Constants and the data of array initialisers stay in flash.
            if (!field.IsLiteral && !field.Attributes.HasFlag(FieldAttributes.HasFieldRVA))
            {
                Add(field.DeclaringType!, null, BlockBytes);
                Visit(field.GetValue(null), field.DeclaringType!, field);
            }
            else if (!field.IsLiteral && !field.FieldType.IsPrimitive)
            {
                // The field that names such data is still given an empty struct.
                ObjectBytes += BlockBytes;
            }
        }

        BytesHeldByStatics = ArrayBytes + ObjectBytes;
        Visit(root, root.GetType(), null);
    }

    public int ArrayBytes { get; private set; }

    /// <summary>All but the arrays, and the static fields themselves, which lie in the assemblies' tables.</summary>
    public int ObjectBytes { get; private set; }

    public int BytesHeldByStatics { get; }

    public static int WholeBlocks(int bytes) => (bytes + BlockBytes - 1) / BlockBytes * BlockBytes;

    /// <summary>The bytes of each owner, most first. An array belongs to its first holder found.</summary>
    public HeapShare[] Shares() =>
    [
        .. _shares.AggregateBy(share => share with { Bytes = 0 }, 0, (sum, share) => sum + share.Bytes)
            .Select(owner => owner.Key with { Bytes = owner.Value })
            .OrderByDescending(share => share.Bytes),
    ];

    private static int ElementBytes(Type element) => element switch
    {
        { IsEnum: true } => ElementBytes(element.GetEnumUnderlyingType()),
        { IsPrimitive: true } => Buffer.ByteLength(Array.CreateInstance(element, 1)),
        _ => BlockBytes,
    };

    private static IEnumerable<FieldInfo> InstanceFields(Type? type) => type is null || !Meter.Firmware.Contains(type.Assembly)
        ? []
        : type.GetFields(Declared | BindingFlags.Instance).Concat(InstanceFields(type.BaseType));

    private int Add(Type owner, FieldInfo? field, int bytes)
    {
        _shares.Add(new HeapShare(Stage.Of(owner.Namespace), field is null ? owner.Name : $"{owner.Name}.{field.Name}", bytes));
        return bytes;
    }

    private void Visit(object? value, Type holder, FieldInfo? field)
    {
        if (value is null or Enum || value.GetType().IsPrimitive || !_seen.Add(value))
        {
            return;
        }

        Type type = value.GetType();
        if (value is Array array)
        {
            int dataBytes = array.Length * ElementBytes(type.GetElementType()!);
            ArrayBytes += Add(holder, field, WholeBlocks(ArrayHeaderBytes + dataBytes));
            foreach (object? element in array)
            {
                Visit(element, holder, field);
            }
        }
        else if (value is string text)
        {
            ObjectBytes += Add(holder, field, WholeBlocks(BlockBytes + Encoding.UTF8.GetByteCount(text) + 1));
        }
        else if (Meter.Firmware.Contains(type.Assembly))
        {
            FieldInfo[] fields = [.. InstanceFields(type)];
            ObjectBytes += Add(type, null, BlockBytes * (1 + fields.Length));
            Array.ForEach(fields, inner => Visit(inner.GetValue(value), type, inner));
        }
        else if (type.Assembly == typeof(object).Assembly && !type.IsValueType)
        {
            // A lock, a delegate or an exception. The other objects met are the virtual board's, which no device has.
            ObjectBytes += Add(holder, field, value is Delegate or Exception ? 5 * BlockBytes : BlockBytes);
        }
    }
}
