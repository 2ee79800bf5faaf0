// Includes point one way, and each library has one layer that may use it.
import assert from 'node:assert/strict';
import test from 'node:test';
import { filesUnder, read } from '../support/whilst.mjs';

// Files that match the first pattern include nothing that matches the second.
const FORBIDDEN = [
  [/^core\//, /^(protocol\/|server\/|jansson\.h|uv\.h)/],
  [/^protocol\//, /^(server\/|uv\.h)/],
  [/^(?!core\/prover\/)/, /^z3/],
  [/^core\/base\//, /^core\/(?!base\/)/],
  [/^core\/logic\//, /^core\/(?!base\/|logic\/)/],
  [/^core\/prover\//, /^core\/(?!base\/|logic\/|prover\/)/],
  [/^core\/syntax\//, /^core\/(?!base\/|logic\/|syntax\/)/],
  [/^core\/kernel\//, /^core\/(?!base\/|logic\/|kernel\/|prover\/(prover|well_founded)\.h|rewriting\/lctrs\.h)/],
  [/^server\/jobs\//, /^server\/(cli|lsp)\//],
  [/^server\/lsp\//, /^server\/cli\//],
];

test('no include crosses a layer', () => {
  const files = ['core', 'protocol', 'server'].flatMap((top) => [...filesUnder(top, '.c'), ...filesUnder(top, '.h')]);
  assert.ok(files.length > 100);
  const crossings = files.flatMap((file) =>
    [...read(file).matchAll(/^#include [<"](.*)[>"]/gm)]
      .filter(([, header]) => FORBIDDEN.some(([from, to]) => from.test(file) && to.test(header)))
      .map(([, header]) => `${file} includes ${header}`));
  assert.deepEqual(crossings, []);
});
