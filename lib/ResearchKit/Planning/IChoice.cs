namespace ResearchKit;

/// <summary>One entry of an ordered list of ways to fill a role.</summary>
/// <typeparam name="TTraits">What it decides by.</typeparam>
/// <typeparam name="TPart">What it supplies.</typeparam>
internal interface IChoice<in TTraits, out TPart>
{
    /// <summary>Its name in a strategy.</summary>
    string Name { get; }

    Fit Accepts(TTraits traits);

    /// <summary>Called only if it accepts. Any further choices that it makes go into the draft.</summary>
    TPart Make(TTraits traits, StrategyDraft draft);
}
