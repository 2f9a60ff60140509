using System.Text;

namespace ResearchKit.Notebooks;

/// <summary>Text as LaTeX that prints it literally, in any font encoding and with no package.</summary>
internal static class LatexText
{
    private static readonly Dictionary<string, string> Texts = Pairs(
        """
        \ \textbackslash{}   { \{   } \}   $ \$   & \&   # \#   % \%   _ \_   ^ \textasciicircum{}
        ~ \textasciitilde{}   < \textless{}   > \textgreater{}   | \textbar{}   [ {[}   ] {]}   * {*}
        ` \textasciigrave{}   – --{}   — ---{}   ‘ `{}   ’ '{}   “ ``{}   ” ''{}   … \dots{}   ‐ -{}   ‑ -{}
        € \texteuro{}   £ \pounds{}   ¥ \textyen{}   ¢ \textcent{}   § \S{}   ¶ \P{}   © \textcopyright{}
        ® \textregistered{}   ™ \texttrademark{}   † \dag{}   ‡ \ddag{}   • \textbullet{}   ‰ \textperthousand{}
        ½ \textonehalf{}   ¼ \textonequarter{}   ¾ \textthreequarters{}   ¿ \textquestiondown{}   ¡ \textexclamdown{}
        ß \ss{}   æ \ae{}   Æ \AE{}   œ \oe{}   Œ \OE{}   ø \o{}   Ø \O{}   ł \l{}   Ł \L{}   ı \i{}
        """
    );

    // LaTeX's default encoding lacks these.
    private static readonly Dictionary<string, string> TextsOfT1 = Pairs(
        """
        " \textquotedbl   « \guillemotleft   » \guillemotright   „ \quotedblbase
        ð \dh   Ð \DH   þ \th   Þ \TH   đ \dj   Đ \DJ   ŋ \ng   Ŋ \NG
        """
    );

    private static readonly Dictionary<string, string> Mathematics = Pairs(
        """
        α \alpha   β \beta   γ \gamma   δ \delta   ε \varepsilon   ϵ \epsilon   ζ \zeta   η \eta   θ \theta
        ϑ \vartheta   ι \iota   κ \kappa   λ \lambda   μ \mu   µ \mu   ν \nu   ξ \xi   ο o   π \pi   ρ \rho   σ \sigma
        ς \varsigma   τ \tau   υ \upsilon   φ \varphi   ϕ \phi   χ \chi   ψ \psi   ω \omega
        Γ \Gamma   Δ \Delta   Θ \Theta   Λ \Lambda   Ξ \Xi   Π \Pi   Σ \Sigma   Υ \Upsilon   Φ \Phi   Ψ \Psi   Ω \Omega
        Α \mathrm{A}   Β \mathrm{B}   Ε \mathrm{E}   Ζ \mathrm{Z}   Η \mathrm{H}   Ι \mathrm{I}   Κ \mathrm{K}
        Μ \mathrm{M}   Ν \mathrm{N}   Ο \mathrm{O}   Ρ \mathrm{P}   Τ \mathrm{T}   Χ \mathrm{X}
        − -   ± \pm   ∓ \mp   × \times   ÷ \div   · \cdot   ⋅ \cdot   ∘ \circ   ° ^\circ   ′ '   ″ ''   ∗ \ast
        ≤ \leq   ≥ \geq   ≠ \neq   ≈ \approx   ≡ \equiv   ∼ \sim   ≪ \ll   ≫ \gg   ∝ \propto   ∞ \infty
        ∈ \in   ∉ \notin   ⊂ \subset   ⊆ \subseteq   ∪ \cup   ∩ \cap   ∅ \emptyset   ∀ \forall   ∃ \exists
        ∑ \sum   ∏ \prod   ∫ \int   ∂ \partial   ∇ \nabla   ∆ \Delta   √ \surd   ∛ \sqrt[3]{}   ✓ \surd   ✗ \times
        ‖ \|   ⌊ \lfloor   ⌋ \rfloor   ⌈ \lceil   ⌉ \rceil   ⟨ \langle   ⟩ \rangle   ℓ \ell   ⊤ \top
        → \rightarrow   ← \leftarrow   ↔ \leftrightarrow   ↑ \uparrow   ↓ \downarrow   ⇒ \Rightarrow
        ℝ \mathbf{R}   ℕ \mathbf{N}   ℤ \mathbf{Z}   ℙ \mathbf{P}   𝔼 \mathbf{E}
        """
    );

    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱᵏᵀ",
        Lowered = "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ",
        Script = "𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵";

    /// <summary>For each combining mark, its command in text and in mathematics.</summary>
    private static readonly Dictionary<char, (string Text, string Mathematics)> Accents = new()
    {
        ['\u0300'] = ("`", "grave"),
        ['\u0301'] = ("'", "acute"),
        ['\u0302'] = ("^", "hat"),
        ['\u0303'] = ("~", "tilde"),
        ['\u0304'] = ("=", "bar"),
        ['\u0305'] = ("=", "bar"),
        ['\u0306'] = ("u", "breve"),
        ['\u0307'] = (".", "dot"),
        ['\u0308'] = ("\"", "ddot"),
        ['\u030A'] = ("r", "mathring"),
        ['\u030B'] = ("H", "ddot"),
        ['\u030C'] = ("v", "check"),
        ['\u0323'] = ("d", "underline"),
        ['\u0326'] = ("textcommabelow", "underline"),
        ['\u0327'] = ("c", "underline"),
        ['\u0328'] = ("k", "underline"),
    };

    /// <summary>
    /// Latin and Greek letters, their accents and mathematical symbols become commands. Other scripts stay as they
    /// are, for the document's own packages to set.
    /// </summary>
    public static string Escape(string text)
    {
        var latex = new StringBuilder();
        var letters = System.Globalization.StringInfo.GetTextElementEnumerator(text);
        while (letters.MoveNext())
        {
            var letter = letters.GetTextElement();

            // Side by side, these would join into a dash or a quotation mark.
            if (letter is "-" or "'" or "," && latex.Length > 0 && latex[^1] == letter[0])
                latex.Append("{}");
            latex.Append(letter.All(IsBlank) ? " " : Letter(letter));
        }

        return latex.ToString();
    }

    private static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || char.IsControl(character) || character is '\u200B' or '\uFEFF';

    /// <summary>One character with its accents.</summary>
    private static string Letter(string letter)
    {
        if (Formula(letter) is { } whole)
            return $"${whole}$";

        // Going through runes replaces half a surrogate pair, which cannot be normalised.
        var parts = string.Concat(letter.EnumerateRunes()).Normalize(NormalizationForm.FormD);
        var bare = parts.TrimEnd([.. Accents.Keys]);

        // TeX centres an accent only above a bare letter, so marks below come last.
        var marks = parts[bare.Length..].Select(mark => Accents[mark]);
        var accents = marks.OrderBy(accent => accent.Mathematics == "underline").ToArray();
        if (Formula(bare) is { } symbol)
            return $"${accents.Aggregate(symbol, (inner, accent) => $@"\{accent.Mathematics}{{{inner}}}")}$";

        var isKnown = bare is [<= '~'] || Texts.ContainsKey(bare) || TextsOfT1.ContainsKey(bare);
        if (!isKnown)
            return string.Concat(letter.EnumerateRunes().Select(rune => Texts.GetValueOrDefault($"{rune}", $"{rune}")));

        var word = Texts.GetValueOrDefault(bare) ?? TextsOfT1.GetValueOrDefault(bare, bare);
        var accented = accents.Aggregate(word, (inner, accent) => $@"\{accent.Text}{{{inner}}}");
        var needsT1 = TextsOfT1.ContainsKey(bare) || accents.Any(accent => accent.Text == "k");
        return needsT1 ? $@"{{\fontencoding{{T1}}\selectfont{accented}}}" : accented;
    }

    private static string? Formula(string symbol)
    {
        bool IsAmong(string symbols) => symbols.EnumerateRunes().Any(rune => $"{rune}" == symbol);
        string Plain() => symbol.Normalize(NormalizationForm.FormKC).Replace('−', '-');
        if (IsAmong(Raised))
            return $"^{{{Plain()}}}";
        if (IsAmong(Lowered))
            return $"_{{{Plain()}}}";
        return IsAmong(Script) ? $@"\mathcal{{{Plain()}}}" : Mathematics.GetValueOrDefault(symbol);
    }

    private static Dictionary<string, string> Pairs(string table) =>
        table
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
            .Chunk(2)
            .ToDictionary(pair => pair[0], pair => pair[1]);
}
