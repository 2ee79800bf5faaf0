// The LaTeX names of the language's Unicode symbols.

const NAMES = {
  '∧': ['land', 'wedge', 'and'],
  '∨': ['lor', 'vee', 'or'],
  '¬': ['lnot', 'neg', 'not'],
  '⇒': ['implies', 'Rightarrow'],
  '→': ['to', 'rightarrow'],
  '⟹': ['Longrightarrow'],
  '⇔': ['iff', 'Leftrightarrow'],
  '↔': ['leftrightarrow'],
  '∀': ['forall'],
  '∃': ['exists'],
  '≤': ['le', 'leq'],
  '≥': ['ge', 'geq'],
  '≠': ['ne', 'neq'],
  '×': ['times'],
  '·': ['cdot'],
  '⊤': ['top'],
  '⊥': ['bot'],
};

export const SYMBOLS = new Map([
  ...Object.entries(NAMES).flatMap(([symbol, names]) => names.map((name) => [name, symbol] as const)),
  ...[...'₀₁₂₃₄₅₆₇₈₉'].map((subscript, digit) => [`_${digit}`, subscript] as const),
]);

// The backslash of the operator /\ starts no name.
const FINISHED = /(?<!\/)\\(_\d|[A-Za-z]+(?=[^A-Za-z]))/g;
const BEGUN = /(?<!\/)\\_?[A-Za-z]*$/;

/** The names in a line that can grow no longer: `\le` may become `\leq` until something follows it. */
export function finishedNames(line: string): { start: number; end: number; symbol: string }[] {
  return [...line.matchAll(FINISHED)].flatMap(({ 0: whole, 1: name = '', index }) => {
    const symbol = SYMBOLS.get(name);
    return symbol ? [{ start: index, end: index + whole.length, symbol }] : [];
  });
}

/** Where the name at the end of the text starts, if one is being typed there. */
export const begunName = (text: string): number | undefined => BEGUN.exec(text)?.index;

export function endsInComment(text: string): boolean {
  const last = [...text.matchAll(/\/\/.*|\/\*[^]*?(\*\/|$)/g)].pop();
  return last !== undefined && !last[1] && last.index + last[0].length === text.length;
}
