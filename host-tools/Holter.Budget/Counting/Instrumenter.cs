using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;
using NanoHolter.Ads1292;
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
        var enter = new MethodReference(nameof(Meter.Enter), module.TypeSystem.Void, meter);
        enter.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));

        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            List<List<Instruction>> runs = SplitIntoBlocks(method.Body);
            int firstIndex = _blocks.Count;
            _blocks.AddRange(runs.Select(run => Describe(method, run)));

            // Short branches would no longer reach.
            method.Body.SimplifyMacros();
            foreach ((int index, List<Instruction> run) in runs.Index())
            {
                InsertReport(method.Body.GetILProcessor(), run[0], firstIndex + index, enter);
            }
        }
    }

    private static List<List<Instruction>> SplitIntoBlocks(MethodBody body)
    {
        HashSet<Instruction?> starts = [body.Instructions[0]];
        starts.UnionWith(body.ExceptionHandlers.SelectMany(handler => new[] { handler.HandlerStart, handler.FilterStart }));
        foreach (Instruction jump in body.Instructions.Where(EndsBlock))
        {
            starts.UnionWith([jump.Next, jump.Operand as Instruction, .. jump.Operand as Instruction[] ?? []]);
        }

        List<List<Instruction>> runs = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction))
            {
                runs.Add([]);
            }

            runs[^1].Add(instruction);
        }

        return runs;
    }

    private static bool EndsBlock(Instruction instruction) =>
        instruction.OpCode.FlowControl is not (FlowControl.Next or FlowControl.Meta);

    private static Block Describe(MethodDefinition method, List<Instruction> run)
    {
        TypeDefinition outermost = method.DeclaringType;
        while (outermost.IsNested)
        {
            outermost = outermost.DeclaringType;
        }

        string? called = (run[^1].Operand as MethodReference)?.Name;
        bool looksAtClock = method.Name == nameof(IPacer.KeepSampling) && called == $"get_{nameof(IClock.Microseconds)}";
        int onEntry = run[0].Offset == 0 ? NanoClrCosts.AllocationsOnEntry(method.Body) : 0;
        return new Block(
            Stage.Of(outermost.Namespace),
            $"{method.DeclaringType.Name}.{method.Name}",
            run.Sum(NanoClrCosts.Instructions),
            onEntry + run.Sum(instruction => NanoClrCosts.Allocations(instruction, method)))
        {
            IsChanceToRead = looksAtClock || called == nameof(IClock.WaitUntil),
            Site = called is nameof(IPacer.KeepSampling) or nameof(IClock.WaitUntil) ? SiteOf(method, run[^1]) : null,
        };
    }

    private static string SiteOf(MethodDefinition method, Instruction instruction)
    {
        SequencePoint point = method.DebugInformation.SequencePoints
            .Last(point => point.Offset <= instruction.Offset && !point.IsHidden);
        return $"{point.Document.Url.Split('/', '\\')[^1]}:{point.StartLine}";
    }

    // The first instruction becomes the report and a copy follows, so that branches and handlers still point at the start.
    private static void InsertReport(ILProcessor processor, Instruction first, int block, MethodReference enter)
    {
        var copy = Instruction.Create(OpCodes.Nop);
        (copy.OpCode, copy.Operand) = (first.OpCode, first.Operand);
        (first.OpCode, first.Operand) = (OpCodes.Ldc_I4, block);
        processor.InsertAfter(first, copy);
        processor.InsertAfter(first, Instruction.Create(OpCodes.Call, enter));
    }
}
