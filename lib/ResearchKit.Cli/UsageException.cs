using System.CommandLine;
using ResearchKit.Studies;

namespace ResearchKit.Cli;

/// <summary>The command line asks for something that cannot be done; the message says how to mend it.</summary>
internal sealed class UsageException(string message) : Exception(message);
