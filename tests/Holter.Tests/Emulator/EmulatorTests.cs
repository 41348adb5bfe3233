using Firmware.Tests.Replay;
using Holter.Tests.Replay;
using Mono.Cecil;

namespace Holter.Tests.Emulator;

[TestClass]
public sealed class EmulatorTests
{
    private static readonly Lazy<NanoClrImage> Image = new(() => new NanoClrImage());

    public TestContext TestContext { get; set; }

    [ClassCleanup]
    public static void RemoveImage()
    {
        if (Image.IsValueCreated)
        {
            Image.Value.Dispose();
        }
    }

    [TestMethod]
    public void TheFirmwareTestsPassInNanoClr()
    {
        using ModuleDefinition tests = ModuleDefinition.ReadModule(Image.Value.AssemblyPath(NanoClrImage.TestAssembly));
        string[] expected = [.. tests.GetTypes().SelectMany(type => type.Methods)
            .Where(method => method.CustomAttributes.Any(mark => mark.AttributeType.Name == nameof(TestMethodAttribute)))
            .Select(method => $"{method.DeclaringType.FullName}.{method.Name}")];

        // A result reads "Test passed,Namespace.Class.Method.0,ticks".
        string[] lines = Image.Value.RunTests();
        string[] passed = [.. lines.Select(line => line.Split(','))
            .Where(fields => fields[0] == "Test passed")
            .Select(fields => fields[1][..fields[1].LastIndexOf('.')])];

        TestContext.WriteLine($"{passed.Length} of {expected.Length} firmware tests passed in nanoCLR.");
        Assert.IsNotEmpty(expected);
        Assert.IsEmpty(expected.Except(passed), string.Join('\n', lines));
    }

    [TestMethod]
    public void AMinuteOfEcgGivesTheHostsBytesInNanoClr()
    {
        short[] microvolts = ReplayTests.Minute();
        byte[] onHost = ReplayBoard.Play(microvolts);

        string[] lines = Image.Value.RunProgram($$"""
            using System;

            internal static class Program
            {
                private static void Main()
                {
                    try
                    {
                        short[] microvolts = { {{string.Join(',', microvolts)}} };
                        byte[] sent = {{typeof(ReplayBoard).FullName}}.{{nameof(ReplayBoard.Play)}}(microvolts);
                        for (int at = 0; at < sent.Length; at += 32)
                        {
                            Console.WriteLine(BitConverter.ToString(sent, at, sent.Length - at < 32 ? sent.Length - at : 32));
                        }
                    }
                    catch (Exception failure)
                    {
                        Console.WriteLine(failure.ToString() + failure.StackTrace);
                    }
                }
            }
            """);

        Assert.IsTrue(lines.All(line => line.All(c => c == '-' || char.IsAsciiHexDigit(c))), string.Join('\n', lines));
        byte[] inNanoClr = Convert.FromHexString(string.Concat(lines).Replace("-", ""));
        CollectionAssert.AreEqual(onHost, inNanoClr);
        TestContext.WriteLine($"{microvolts.Length} samples gave the same {inNanoClr.Length} bytes in nanoCLR as on the host.");
    }
}
