using Mono.Cecil;
using Mono.Cecil.Cil;

namespace DeviceCheck;

/// <summary>Finds C# that compiles against CoreLibrary, and then fails or misbehaves in nanoCLR.</summary>
internal static class UnsupportedFeatures
{
    private const string ErrorCode = "NH0001";
    private const string Generics = "uses generics, which nanoFramework 1.x cannot run; write it for the one type";

    public static IEnumerable<Problem> In(ModuleDefinition module) =>
        from type in module.GetTypes()
        from member in type.Fields.Concat<IMemberDefinition>(type.Methods).Prepend(type)
        from fault in Faults(member)
        where fault is not null
        select new Problem(ErrorCode, member == type ? type.FullName : $"{type.FullName}.{member.Name}", fault);

    private static IEnumerable<string?> Faults(IMemberDefinition member) => member switch
    {
        TypeDefinition type =>
            [Fault(type), Fault(type.BaseType), .. type.Interfaces.Select(entry => Fault(entry.InterfaceType))],
        FieldDefinition field => [Fault(field.FieldType)],
        MethodDefinition { HasBody: true } method =>
        [
            Fault(method),
            .. method.Body.Variables.Select(variable => Fault(variable.VariableType)),
            .. method.Body.Instructions.Select(Fault),
        ],
        MethodDefinition { IsPInvokeImpl: true } or MethodDefinition { IsInternalCall: true } =>
            ["is native code, which stock firmware does not hold; write it in C#"],
        _ => [Fault((MethodDefinition)member)],
    };

    private static string? Fault(TypeReference? type) => type switch
    {
        { HasGenericParameters: true } or GenericInstanceType or GenericParameter => Generics,
        ArrayType { IsVector: false } => "uses a multidimensional array, which crashes nanoCLR; use a flat or jagged one",
        PointerType or FunctionPointerType => "uses a pointer, which nanoCLR does not have; use an array and an index",
        TypeSpecification composite => Fault(composite.ElementType),
        _ => null,
    };

    private static string? Fault(MethodReference method) => method.HasGenericParameters || method.IsGenericInstance
        ? Generics
        : method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).Append(method.DeclaringType)
            .Select(Fault).FirstOrDefault(fault => fault is not null);

    private static string? Fault(Instruction instruction) => instruction switch
    {
        {
            OpCode.Code: Code.Arglist or Code.Calli or Code.Ckfinite or Code.Cpblk or Code.Initblk or Code.Jmp or Code.Localloc
                or Code.Mkrefany or Code.Readonly or Code.Refanytype or Code.Refanyval,
        } => $"needs the instruction '{instruction.OpCode.Name}', which nanoCLR does not have",

        // The compiler itself checks the length of a new array, through a native-sized conversion.
        { OpCode: { Code: not (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un), Name: string name } } when name.Contains(".ovf") =>
            "uses checked arithmetic, which nanoCLR lets overflow; compare with the limit instead",
        { OpCode.Code: Code.Constrained, Previous.OpCode.Code: Code.Ldelema } =>
            "calls an inherited method on an array element, which throws in nanoCLR; copy the element to a local first",
        { Operand: TypeReference type } => Fault(type),
        { Operand: MethodReference method } => Fault(method),
        { Operand: FieldReference field } => Fault(field.DeclaringType) ?? Fault(field.FieldType),
        _ => null,
    };
}
