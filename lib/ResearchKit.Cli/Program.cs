using ResearchKit.Cli;
using ResearchKit.Studies;

NativeOutput.Discard();
return await new App(StudyRegistry.All, Environment.CurrentDirectory, Console.Out, Console.Error).InvokeAsync(args);
