// The benchmark's programs: N different counting loops, in the language of whilst and of each peer.

// Loop k adds `low` or `high` a round. `step` is the text of one of its assignments' right sides.
export function loop(k, step) {
  const [i, s, n] = [`i${k}`, `s${k}`, `n${k}`];
  const [low, high] = [k + 1, 2 * k + 3];
  return {
    k, i, s, n, low, high,
    step: step ?? `${s} + ${low}`,
    test: `${s} > ${3 * k + 5}`,
    invariant: [`0 <= ${i}`, `${i} <= ${n}`, `${low} * ${i} <= ${s}`, `${s} <= ${high} * ${i}`],
    claim: `${s} >= ${low} * ${n}`,
  };
}

export const loops = (count) => Array.from({ length: count }, (_, k) => loop(k));

// The right side for edit number `serial`: right and wrong in turn, and never seen before.
export function editedStep({ s, low }, serial) {
  return `${s} + ${low + serial + 7} - ${serial + 7 + (serial % 2)}`;
}

export const inWhilst = (all) => all.map((l) => `${l.n} := ${l.k + 10};
${l.i} := 0;
${l.s} := 0;
while @ ${l.invariant.join(' && ')} (${l.i} < ${l.n}) {
  if (${l.test}) {
    ${l.s} := ${l.step};
  } else {
    ${l.s} := ${l.s} + ${l.high};
  }
  ${l.i} := ${l.i} + 1;
}
@ ${l.claim};
`).join('');

const braced = (l) => `  ${l.n} := ${l.k + 10}; ${l.i} := 0; ${l.s} := 0;
  while (${l.i} < ${l.n}) invariant ${l.invariant.join(' && ')}; {
    if (${l.test}) { ${l.s} := ${l.step}; } else { ${l.s} := ${l.s} + ${l.high}; }
    ${l.i} := ${l.i} + 1;
  }
  assert ${l.claim};
}
`;
const declared = (l) => `var ${l.n}: int, ${l.i}: int, ${l.s}: int;`;

export const inDafny = (all) => all.map((l) => `method Loop${l.k}() {\n  ${declared(l)}\n${braced(l)}`).join('');
export const inBoogie = (all) => all.map((l) => `procedure Loop${l.k}() {\n  ${declared(l)}\n${braced(l)}`).join('');

export const inWhy3 = (all) => `use int.Int\n${all.map((l) => `let loop${l.k} () diverges =
  let ${l.n} = ${l.k + 10} in let ref ${l.i} = 0 in let ref ${l.s} = 0 in
  while ${l.i} < ${l.n} do
    invariant { ${l.invariant.join(' /\\ ')} }
    if ${l.test} then ${l.s} <- ${l.step} else ${l.s} <- ${l.s} + ${l.high};
    ${l.i} <- ${l.i} + 1
  done;
  assert { ${l.claim} }
`).join('')}`;
