using Holter.Cli;

return await HolterApp.RunAsync(args, Console.Out, Console.Error);
