/** How TeX spaces a symbol. */
type SymbolKind = "relation" | "operator" | "ordinary";

interface TexSymbol {
  /** The same symbol in Unicode. */
  character: string;
  kind: SymbolKind;
  /** In em, without the space around it. */
  width: number;
}

function symbols(kind: SymbolKind, width: number, pairs: string): [string, TexSymbol][] {
  return pairs.split(" ").map((pair) => [pair.slice(1), { character: pair[0], kind, width }]);
}

function space(command: string, width: number): [string, TexSymbol] {
  return [command, { character: "", kind: "ordinary", width }];
}

/** All the TeX commands without arguments that a rule file may use. KaTeX and LaTeX both know each. */
export const TEX_COMMANDS = new Map<string, TexSymbol>([
  ...symbols(
    "relation",
    1,
    "⇒Rightarrow →to →rightarrow ←leftarrow ⇐Leftarrow ↔leftrightarrow ⇔Leftrightarrow ↦mapsto",
  ),
  ...symbols("relation", 1, "⇝leadsto ⇝rightsquigarrow ↠twoheadrightarrow ↘searrow ↗nearrow"),
  ...symbols("relation", 1, "≫gg"),
  ...symbols("relation", 1.13, "↪hookrightarrow"),
  ...symbols("relation", 1.64, "⟶longrightarrow ⟹Longrightarrow ⟼longmapsto"),
  ...symbols("relation", 0.62, "⇓Downarrow ⇑Uparrow ⊢vdash ⊣dashv ⊨vDash"),
  ...symbols("relation", 0.5, "↓downarrow ↑uparrow ∥parallel"),
  ...symbols("relation", 0.28, "∣mid"),
  ...symbols("relation", 0.87, "⊨models"),
  ...symbols("relation", 0.67, "∈in ∉notin ∋ni"),
  ...symbols(
    "relation",
    0.78,
    "≤le ≤leq ≥ge ≥geq ≠ne ≠neq ≡equiv ≈approx ∼sim ≃simeq ≅cong ⊂subset ⊆subseteq ⊇supseteq",
  ),
  ...symbols("relation", 0.78, "⊑sqsubseteq ≺prec ⪯preceq ≻succ ⪰succeq ⊳rhd ⊲lhd"),
  ...symbols("operator", 0.78, "×times ÷div ±pm ⊕oplus ⊗otimes ⊎uplus"),
  ...symbols("operator", 0.67, "∧land ∧wedge ∨lor ∨vee ∪cup ∩cap ⊔sqcup ⊓sqcap"),
  ...symbols("operator", 0.5, "∘circ ∙bullet ∗ast ⋆star ∖setminus ▹triangleright ◃triangleleft ⋄diamond"),
  ...symbols("operator", 0.28, "·cdot"),
  ...symbols("ordinary", 0.39, "⟨langle ⟩rangle"),
  ...symbols("ordinary", 0.45, "⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ℓell"),
  ...symbols("ordinary", 0.5, "{{ }} ‖| ∅emptyset"),
  ...symbols("ordinary", 0.67, "¬lnot ¬neg ∀forall ∃exists"),
  ...symbols("ordinary", 0.78, "⊤top ⊥bot □square □Box ∅varnothing"),
  ...symbols("ordinary", 1, "∞infty"),
  ...symbols("ordinary", 1.5, "…ldots ⋯cdots"),
  ...symbols("ordinary", 0.5, "εvarepsilon ϵepsilon ζzeta ιiota ξxi"),
  ...symbols("ordinary", 0.56, "δdelta ηeta θtheta νnu ρrho τtau"),
  ...symbols("ordinary", 0.61, "βbeta γgamma κkappa λlambda μmu πpi σsigma ϕphi"),
  ...symbols("ordinary", 0.68, "αalpha φvarphi χchi ψpsi ωomega ΓGamma"),
  ...symbols("ordinary", 0.78, "ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega"),
  ...symbols("ordinary", 0.84, "ΔDelta"),
  space(",", 0.17),
  space(":", 0.23),
  space(";", 0.28),
  space("!", -0.16),
  space(" ", 0.33),
  space("quad", 1),
  space("qquad", 2),
]);

/** The commands with one argument. */
export const TEX_FONTS = [
  "mathrm",
  "mathit",
  "mathbf",
  "mathsf",
  "mathtt",
  "mathcal",
  "mathbb",
  "mathrel",
  "mathbin",
  "overline",
  "text",
  "textrm",
  "textit",
  "textbf",
  "textsf",
  "texttt",
];
