// The TextMate grammar, under the tokenizer that VS Code uses.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { filesUnder, read } from '../support/whilst.mjs';

await oniguruma.loadWASM(fs.readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => JSON.parse(read('editors/vscode/language/while.tmLanguage.json')),
}).loadGrammar('source.while');

function tokensOf(text) {
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex: from, endIndex: to, scopes }) => ({ text: line.slice(from, to).trim(), scopes }));
  }).filter((token) => token.text);
}

const textIn = (scope, text) => tokensOf(text)
  .filter(({ scopes }) => scopes.some((name) => name.startsWith(scope)))
  .map((token) => token.text)
  .join(' ');

const SPELLINGS = {
  'keyword.control': 'while if else skip',
  'storage.type.function': 'function predicate',
  'keyword.other': 'forall exists ∀ ∃ decreases',
  'keyword.operator.wordlike': 'and or not div mod',
  'keyword.operator.logical': '<=> <==> ⇔ ↔ => ==> -> ⇒ → ⟹ || \\/ ∨ && /\\ ∧ ! ~ ¬ ? :',
  'keyword.operator.comparison': '= != < <= > >= == <> ≠ ≤ ≥',
  'keyword.operator.arithmetic': '+ - − * / % × · ∗ ^',
  'keyword.operator.assignment': ':=',
  'constant.language': 'true false ⊤ ⊥',
  'constant.numeric': '0 123456789012345678901234567890',
  'variable.other': "x0 x₀ x' größe 𝑥 _ while' if₁ iffy elif skipλ order max",
};

for (const [scope, spellings] of Object.entries(SPELLINGS)) {
  test(`grammar: each spelling of ${scope} is one token`, () => {
    for (const spelling of spellings.split(' ')) assert.equal(textIn(scope, spelling), spelling);
  });
}

test('grammar: an invariant ends before the guard', () => {
  assert.equal(textIn('meta.assertion', 'while @ x >= i (x > (i)) { y := 1 }'), '@ x >= i');
  assert.equal(textIn('meta.assertion', 'while @ p(x) &&\n (y = 1) (x > i) {'), '@ p ( x ) && ( y = 1 )');
});

test('grammar: an assertion ends with its command, even without a semicolon', () => {
  assert.equal(textIn('meta.assertion', '{ @ a } b := 1; @ c\nskip; @ d; e := 2'), '@ a @ c @ d');
});

test('grammar: calls, definitions and comments', () => {
  assert.equal(textIn('entity.name.function', 'function f (n) = g(n) + max(n, 1); while @ i (x) {}'), 'f g');
  assert.equal(textIn('support.function', 'max := max(max, 1)'), 'max');
  assert.equal(textIn('comment', 'x /\\ y /* if\n@ */ z // while'), '/* if @ */ // while');
});

test('grammar: it knows every token of the examples', () => {
  for (const file of filesUnder('examples')) {
    const unknown = tokensOf(read(file))
      .filter(({ text, scopes }) => /^(source|meta)/.test(scopes.at(-1)) && /[^\s()[\]{}]/.test(text));
    assert.deepEqual(unknown, [], file);
  }
});
