using System.Text;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DeviceCheck;

/// <summary>
/// The limits of nanoFramework's PE format, which has 16-bit offsets and 8-bit counts. The metadata processor lets several wrap
/// without a word. Table sizes here are upper bounds: it drops unused members and shares equal entries.
/// </summary>
internal static class PeLimits
{
    private const string ErrorCode = "NH0002";
    private const int HandlerBytes = 12;

    public static IEnumerable<Problem> PassedBy(ModuleDefinition module) =>
        from measure in Tables(module).Concat(module.GetTypes().SelectMany(Counts))
        where measure.Size > measure.Limit
        select new Problem(
            ErrorCode, measure.Where, $"has {measure.Size} {measure.Unit}, and a PE file holds {measure.Limit}; split it");

    private static IEnumerable<Measure> Tables(ModuleDefinition module)
    {
        TypeDefinition[] types = [.. module.GetTypes()];
        MethodBody[] bodies = [.. types.SelectMany(type => type.Methods).Select(method => method.Body).OfType<MethodBody>()];
        MemberReference[] members =
        [
            .. types, .. module.GetTypeReferences(), .. module.GetMemberReferences(),
            .. types.SelectMany(type => type.Methods), .. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral),
        ];

        int stringBytes = members.Select(member => member.Name)
            .Concat(members.OfType<TypeReference>().Select(type => type.Namespace))
            .Concat(bodies.SelectMany(body => body.Instructions).Select(instruction => instruction.Operand).OfType<string>())
            .Distinct()
            .Sum(text => Encoding.UTF8.GetByteCount(text) + 1);
        int signatureBytes = members.Sum(SignatureBytes)
            + bodies.SelectMany(body => body.Variables).Sum(local => TypeBytes(local.VariableType));

        string name = module.Assembly.Name.Name;
        yield return new(name, bodies.Sum(CodeBytes), "bytes of IL", ushort.MaxValue);
        yield return new(name, stringBytes, "bytes of names and strings", ushort.MaxValue);
        yield return new(name, signatureBytes, "bytes of signatures and array initialisers", ushort.MaxValue);
    }

    private static IEnumerable<Measure> Counts(TypeDefinition type)
    {
        FieldDefinition[] fields = [.. type.Fields.Where(field => !field.IsLiteral)];
        yield return new(type.FullName, fields.Count(field => field.IsStatic), "static fields");
        yield return new(type.FullName, fields.Count(field => !field.IsStatic), "instance fields");
        yield return new(type.FullName, type.Methods.Count(method => method.IsStatic), "static methods");
        yield return new(type.FullName, type.Methods.Count(method => method.IsVirtual), "virtual methods");
        yield return new(type.FullName, type.Methods.Count(method => !method.IsStatic && !method.IsVirtual), "instance methods");
        foreach (MethodDefinition method in type.Methods)
        {
            string name = $"{type.FullName}.{method.Name}";
            yield return new(name, method.Parameters.Count + (method.HasThis ? 1 : 0), "arguments");
            if (method.Body is MethodBody body)
            {
                yield return new(name, body.Variables.Count, "locals");
                yield return new(name, body.MaxStackSize, "stack entries");
                int cases = body.Instructions.Max(instruction => (instruction.Operand as Instruction[])?.Length ?? 0);
                yield return new(name, cases, "cases in a switch");
            }
        }
    }

    // Tokens and long branches shrink from four bytes to two.
    private static int CodeBytes(MethodBody body) => 1 + (HandlerBytes * body.ExceptionHandlers.Count) + body.Instructions.Sum(
        instruction => instruction.Operand switch
        {
            Instruction[] targets => 2 + (2 * targets.Length),
            IMetadataTokenProvider and not ParameterReference or string => instruction.GetSize() - 2,
            _ => instruction.GetSize() - (instruction.OpCode.OperandType == OperandType.InlineBrTarget ? 2 : 0),
        });

    private static int SignatureBytes(MemberReference member) => member switch
    {
        MethodReference method =>
            2 + TypeBytes(method.ReturnType) + method.Parameters.Sum(parameter => TypeBytes(parameter.ParameterType)),
        FieldDefinition { InitialValue.Length: > 0 } data => 1 + TypeBytes(data.FieldType) + 2 + data.InitialValue.Length,
        FieldReference field => 1 + TypeBytes(field.FieldType),
        TypeDefinition type => 1 + type.Interfaces.Sum(entry => TypeBytes(entry.InterfaceType)),
        _ => 0,
    };

    private static int TypeBytes(TypeReference type) => type switch
    {
        TypeSpecification composite => 1 + TypeBytes(composite.ElementType),
        { MetadataType: MetadataType.Class or MetadataType.ValueType } => 3,
        _ => 1,
    };

    private sealed record Measure(string Where, int Size, string Unit, int Limit = byte.MaxValue);
}
