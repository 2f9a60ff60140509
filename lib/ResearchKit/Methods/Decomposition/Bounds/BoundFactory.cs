namespace ResearchKit;

/// <summary>Adds one class's bound to a master.</summary>
internal delegate ClassBound BoundFactory(MasterProgram master, ClassRecourse recourse);
