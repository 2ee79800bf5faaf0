/** Splits `x = 5, a = [3, 1, 2]` into `x=5` and `a=[3,1,2]`, so a counterexample can be pasted. */
export function splitInputs(line: string): string[] {
  const inputs = line.replace(/\s*=\s*/g, '=').match(/(?:\[[^\]]*\]|\{[^}]*\}|[^\s,])+/g) ?? [];
  return inputs.map((input) => input.replace(/\s/g, ''));
}
