namespace ResearchKit.Studies;

/// <summary>The claims of the ledger that each paper's abstract rests on, whatever their verdicts.</summary>
internal static class Headlines
{
    public static IReadOnlyList<(string Item, string Claim)> All { get; } =
    [
        // Far faster than the existing methods, and able to solve instances that they cannot handle.
        ("lu-zeng/table-2", "C&CG-DRO is faster than Basic C&CG"),
        ("lu-zeng/table-3", "C&CG-DRO is faster than Basic C&CG"),
        ("lu-zeng/table-6", "With capacities, some designs must be ruled out as infeasible"),
        ("lu-zeng/figure-2", "C&CG-DRO's performance profile dominates those of the other three algorithms"),
        // Labels raise the average net present value, and the tailored algorithm is efficient.
        ("ning-you/table-6", "DDSRO's plan is better on average than DDANRO's"),
        ("ning-you/figure-19", "The tailored C&CG's gap is below 1% after two iterations"),
        ("ning-you/figure-19", "It closes to 0.1% within four iterations"),
        // AGRO's plans are cheaper, by up to 1.8% and 8% in the two studies.
        (
            "brenner/table-1",
            "AGRO's saving is the headline 8% (L = 4, over the budget-box set by standard deviations)"
        ),
        ("brenner/table-1", "AGRO (L = 4) is cheaper than C&CG, in %"),
        ("brenner/figure-3", "AGRO's saving is the headline 1.8% (L = 4, 12 markets, over the budget set)"),
        ("brenner/figure-3", "AGRO is cheaper than C&CG on the budget set (L = 4, 12 markets)"),
        // A GAN learns the distribution accurately, and the framework serves for a supply chain.
        ("zhao-you/figure-5", "The GAN refills the hole"),
        ("zhao-you/figure-5", "The GAN puts more in the hole than KDE"),
        ("zhao-you/figure-7", "The procedure ends within its 1% tolerance"),
        ("zhao-you/figure-12", "The robust design needs external fuel least often and the deterministic one most"),
        // The plans are safer than sampled ones and economical, and are found faster.
        ("zhou/table-5", "Most plans for Gaussian samples are infeasible in the worst case"),
        ("zhou/table-5", "On Gaussian samples, DRO's plans cost little more than those made for them"),
        ("zhou/figure-8", "C&CG-DRO is an order of magnitude faster than basic C&CG"),
        ("zhou/figure-8", "The generator makes C&CG-DRO faster"),
    ];

    public static bool Contains(LedgerRow row) => All.Contains((row.Item, row.Claim));
}
