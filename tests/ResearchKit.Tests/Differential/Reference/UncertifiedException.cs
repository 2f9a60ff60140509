namespace ResearchKit.Tests.Differential;

/// <summary>The reference could not prove its own answer, so it must not judge the library's.</summary>
internal sealed class UncertifiedException(string message) : Exception(message);
