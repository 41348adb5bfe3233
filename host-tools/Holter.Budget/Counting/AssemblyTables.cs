using Mono.Cecil;

namespace Holter.Budget.Counting;

/// <summary>Sizes the tables that a 32-bit nanoCLR keeps on the heap for each assembly that is deployed, used or not.</summary>
internal static class AssemblyTables
{
    private const int HeaderBytes = 140;
    private const int ReferenceBytes = 4;
    private const int TypeBytes = 8;
    private const int FieldBytes = 2;
    private const int MethodBytes = 2;

    // The stock runtimes have the debugger, which keeps this much for each method.
    private const int BreakpointBytes = 1;

    public static int Bytes(ModuleDefinition module)
    {
        // The PE format drops the module's own type, constants, and the references to attributes that only compilers read.
        TypeDefinition[] types = [.. module.GetTypes().Where(type => type.Name != "<Module>")];
        FieldDefinition[] fields = [.. types.SelectMany(type => type.Fields).Where(field => !field.IsLiteral)];
        int methods = types.Sum(type => type.Methods.Count);
        int references = module.AssemblyReferences.Count
            + module.GetTypeReferences().Count(type => !IsAttribute(type))
            + module.GetMemberReferences().Count(member => !IsAttribute(member.DeclaringType));

        return HeapCensus.WholeBlocks(
            HeaderBytes
            + (references * ReferenceBytes)
            + (types.Length * TypeBytes)
            + WholeWords(fields.Length * FieldBytes)
            + WholeWords(methods * MethodBytes)
            + WholeWords(methods * BreakpointBytes)
            + (fields.Count(field => field.IsStatic) * HeapCensus.BlockBytes));
    }

    private static bool IsAttribute(TypeReference type) =>
        (type.DeclaringType ?? type).Name.EndsWith(nameof(Attribute), StringComparison.Ordinal);

    private static int WholeWords(int bytes) => (bytes + 3) / 4 * 4;
}
