using DeviceCheck;
using Mono.Cecil;

// Prints, in the form that MSBuild takes for errors, whatever in an assembly would fail on nanoFramework 1.x.
using ModuleDefinition module = ModuleDefinition.ReadModule(args[0]);
Problem[] problems = [.. UnsupportedFeatures.In(module).Concat(PeLimits.PassedBy(module)).Distinct()];
foreach (Problem problem in problems)
{
    Console.WriteLine($"{module.Name}: error {problem.Code}: {problem.Where} {problem.What}.");
}

return problems.Length == 0 ? 0 : 1;
