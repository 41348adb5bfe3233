using Holter.Budget;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Holter.Tests.DeviceBuild;

[TestClass]
public sealed class DeviceCheckTests
{
    // One build with every fault in it, since a build takes seconds.
    private static readonly Lazy<(ChildProcess Build, bool LeftAssembly)> Faulty = new(() =>
    {
        using var builder = new DeviceBuilder();
        ChildProcess build = builder.Compile("Faulty", $$"""
            public class Box<T> { public T Value; }
            public enum Kind { One }
            public class Features
            {
                public int[,] Grid;
                public static T Same<T>(T value) => value;
                public static object MakesBox() => new Box<int>();
                public static object MakesGrid() => new int[2, 2];
                public static int Adds(int a, int b) => checked(a + b);
                public static string Names(Kind[] kinds) => kinds[0].ToString();
                public static object MakesReference(int a) => __reftype(__makeref(a));
                public static int[][] Allowed(long length) => new int[length][];
            }
            public class Large
            {
                public static short[] First = { {{Repeat(17_000, i => $"{i},")}} };
                public static short[] Second = { {{Repeat(17_000, i => $"{-i},")}} };
                public static string Text() => "{{new string('x', 66_000)}}";
                public static long Long(long a) { {{Repeat(5_500, i => $"a ^= {long.MaxValue - i};")}} return a; }
                public static void Arguments(int a {{Repeat(255, i => $", int a{i}")}}) { }
                public static void Locals() { {{Repeat(256, i => $"Set(out int a{i});")}} }
                private static void Set(out int a) => a = 0;
                {{Repeat(256, i => $"public int F{i}; public void M{i}() {{ }}")}}
            }
            """);
        return (build, File.Exists(builder.AssemblyPath("Faulty")));
    });

    [TestMethod]
    [DataRow("Box`1 uses generics")]
    [DataRow("Features.Same uses generics")]
    [DataRow("Features.MakesBox uses generics")]
    [DataRow("Features.Grid uses a multidimensional array")]
    [DataRow("Features.MakesGrid uses a multidimensional array")]
    [DataRow("Features.Adds uses checked arithmetic")]
    [DataRow("Features.Names calls an inherited method on an array element")]
    [DataRow("Features.MakesReference needs the instruction 'mkrefany'")]
    [DataRow("bytes of IL")]
    [DataRow("bytes of names and strings")]
    [DataRow("bytes of signatures and array initialisers")]
    [DataRow("Large has 256 instance fields")]
    [DataRow("Large has 257 instance methods")]
    [DataRow("Large.Arguments has 256 arguments")]
    [DataRow("Large.Locals has 256 locals")]
    public void TheBuildNamesWhatWouldNotRun(string message) => Assert.Contains(message, Faulty.Value.Build.Output);

    [TestMethod]
    public void TheBuildFailsAndLeavesNoAssembly()
    {
        Assert.AreNotEqual(0, Faulty.Value.Build.ExitCode);
        Assert.IsFalse(Faulty.Value.LeftAssembly);
        Assert.DoesNotContain("Features.Allowed", Faulty.Value.Build.Output);
    }

    [TestMethod]
    public void TheBuildFailsOnAnApiThatTheDeviceLacks()
    {
        using var builder = new DeviceBuilder();
        ChildProcess build = builder.Compile("Lacking", "public class Lacking { public System.Span<byte> Bytes => default; }");

        Assert.AreNotEqual(0, build.ExitCode);
        Assert.Contains("error CS0234", build.Output);
    }

    [TestMethod]
    public void TheFirmwareHasNoFloatingPoint()
    {
        System.Reflection.Assembly budget = typeof(BudgetRun).Assembly;
        MethodDefinition[] firmware = [.. budget.GetManifestResourceNames()
            .Select(name => ModuleDefinition.ReadModule(budget.GetManifestResourceStream(name)))
            .SelectMany(module => module.GetTypes()).SelectMany(type => type.Methods)];
        using ModuleDefinition host = ModuleDefinition.ReadModule(budget.Location);

        Assert.IsNotEmpty(firmware);
        Assert.AreEqual("", string.Join(", ", firmware.Where(UsesFloatingPoint)));
        Assert.Contains(UsesFloatingPoint, host.GetType(typeof(BudgetReport).FullName).Methods);
    }

    private static string Repeat(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));

    // A real number comes from a literal, a conversion or an array, or through a signature.
    private static bool UsesFloatingPoint(MethodDefinition method) =>
        NamesReal(method) || (method.HasBody && method.Body.Instructions.Any(instruction =>
            instruction.OpCode.StackBehaviourPush is StackBehaviour.Pushr4 or StackBehaviour.Pushr8
            || (instruction.Operand is MemberReference member && NamesReal(member))));

    private static bool NamesReal(MemberReference member) =>
        member.FullName.Contains(typeof(double).FullName) || member.FullName.Contains(typeof(float).FullName);
}
