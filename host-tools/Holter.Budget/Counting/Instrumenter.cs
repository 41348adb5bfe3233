using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using NanoHolter.Analysis;

namespace Holter.Budget.Counting;

/// <summary>Rewrites device assemblies so that each block of instructions reports to <see cref="Meter"/> as it starts.</summary>
internal sealed class Instrumenter
{
    private readonly List<Block> _blocks = [];

    /// <summary>The blocks so far. The index of each is what it reports.</summary>
    public IReadOnlyList<Block> Blocks => _blocks;

    public void Instrument(ModuleDefinition module)
    {
        var budget = AssemblyNameReference.Parse(typeof(Meter).Assembly.FullName);
        module.AssemblyReferences.Add(budget);
        var meter = new TypeReference(typeof(Meter).Namespace, nameof(Meter), module, budget);
        var enter = new MethodReference(nameof(Meter.Enter), module.TypeSystem.Void, meter) { Parameters = { new(module.TypeSystem.Int32) } };

        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            Instrument(method, enter);
        }
    }

    private static HashSet<Instruction?> BlockStarts(MethodBody body)
    {
        HashSet<Instruction?> starts = [body.Instructions[0]];
        foreach (Instruction instruction in body.Instructions)
        {
            if (instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta))
            {
                starts.Add(instruction.Next);
                starts.Add(instruction.Operand as Instruction);
                starts.UnionWith(instruction.Operand as Instruction[] ?? []);
            }
        }

        starts.UnionWith(body.ExceptionHandlers.SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }));
        return starts;
    }

    private static string? PacingSite(MethodDefinition method, Instruction last)
    {
        if (last.Operand is not MethodReference { Name: nameof(IPacer.KeepSampling) })
        {
            return null;
        }

        SequencePoint? point = method.DebugInformation.SequencePoints.LastOrDefault(point => point.Offset <= last.Offset && !point.IsHidden);
        return point is null ? method.Name : $"{point.Document.Url.Split('/', '\\')[^1]}:{point.StartLine}";
    }

    private void Instrument(MethodDefinition method, MethodReference enter)
    {
        MethodBody body = method.Body;
        HashSet<Instruction?> starts = BlockStarts(body);
        List<List<Instruction>> runs = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction))
            {
                runs.Add([]);
            }

            runs[^1].Add(instruction);
        }

        TypeDefinition outermost = method.DeclaringType;
        while (outermost.IsNested)
        {
            outermost = outermost.DeclaringType;
        }

        int firstIndex = _blocks.Count;
        _blocks.AddRange(runs.Select((run, index) => new Block(
            Stage.Of(outermost.Namespace),
            $"{method.DeclaringType.Name}.{method.Name}",
            run.Sum(NanoClrCosts.Instructions),
            run.Sum(instruction => NanoClrCosts.Allocations(instruction, method)) + (index == 0 ? NanoClrCosts.AllocationsOnEntry(body) : 0),
            PacingSite(method, run[^1]))));

        body.SimplifyMacros();
        ILProcessor processor = body.GetILProcessor();
        foreach ((int index, List<Instruction> run) in runs.Index())
        {
            // The first instruction becomes the report and a copy follows, so that branches and handlers still point at the start.
            Instruction first = run[0];
            Instruction copy = Instruction.Create(OpCodes.Nop);
            (copy.OpCode, copy.Operand) = (first.OpCode, first.Operand);
            (first.OpCode, first.Operand) = (OpCodes.Ldc_I4, firstIndex + index);
            processor.InsertAfter(first, copy);
            processor.InsertAfter(first, Instruction.Create(OpCodes.Call, enter));
        }
    }
}
