using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Holter.Budget.Counting;

/// <summary>What an instruction costs in nanoCLR, which keeps every struct on the heap and copies it at each load.</summary>
internal static class NanoClrCosts
{
    // Most of CoreLibrary's methods that suit the sample path are native. These are thin managed wrappers.
    private static readonly Dictionary<string, int> LibraryInstructions = new()
    {
        ["System.Void System.Object::.ctor()"] = 1,
        ["System.Void System.Array::Copy(System.Array,System.Array,System.Int32)"] = 7,
    };

    public static int Instructions(Instruction instruction) =>
        1 + (instruction.Operand is MethodReference called ? LibraryInstructions.GetValueOrDefault(called.FullName) : 0);

    public static int AllocationsOnEntry(MethodBody body) => body.Variables.Count(variable => IsStruct(variable.VariableType));

    public static int Allocations(Instruction instruction, MethodDefinition method) => instruction.OpCode.Code switch
    {
        // A literal is a new string each time, and a throw makes a stack trace.
        Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr or Code.Throw => 1,
        Code.Call or Code.Callvirt => LibraryAllocates((MethodReference)instruction.Operand) ? 1 : 0,
        _ => IsStruct(LoadedType(instruction, method)) ? 1 : 0,
    };

    // A library method that returns an object is taken to have made it.
    private static bool LibraryAllocates(MethodReference called) =>
        IsLibrary(called.DeclaringType) && called.ReturnType.MetadataType != MetadataType.Void
        && (!called.ReturnType.IsValueType || IsStruct(called.ReturnType));

    private static TypeReference? LoadedType(Instruction instruction, MethodDefinition method)
    {
        Code code = instruction.OpCode.Code;
        int argument = code - Code.Ldarg_0 - (method.HasThis ? 1 : 0);
        return code switch
        {
            >= Code.Ldarg_0 and <= Code.Ldarg_3 => argument < 0 ? null : method.Parameters[argument].ParameterType,
            >= Code.Ldloc_0 and <= Code.Ldloc_3 => method.Body.Variables[code - Code.Ldloc_0].VariableType,
            Code.Ldarg or Code.Ldarg_S => ((ParameterReference)instruction.Operand).ParameterType,
            Code.Ldloc or Code.Ldloc_S => ((VariableReference)instruction.Operand).VariableType,
            Code.Ldfld or Code.Ldsfld => ((FieldReference)instruction.Operand).FieldType,
            Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any => (TypeReference)instruction.Operand,
            _ => null,
        };
    }

    private static bool IsLibrary(TypeReference type) => type.Scope.Name == "mscorlib";

    // Enums, DateTime and TimeSpan fit in a heap block, as numbers do.
    private static bool IsStruct(TypeReference? type) =>
        type is { IsValueType: true, IsPrimitive: false }
        && (IsLibrary(type) ? type.Name is not (nameof(DateTime) or nameof(TimeSpan)) : !type.Resolve().IsEnum);
}
