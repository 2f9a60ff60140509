namespace ResearchKit;

/// <summary>
/// Builds a master, given the recourse of each class. It may solve programs, within the context's deadline.
/// </summary>
internal delegate IMaster MasterFactory(ClassRecourse[] recourses, SolveContext context);
