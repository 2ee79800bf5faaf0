// Lints the tests and the scripts of the HTML proof page. Run it from the top of the tree.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' },
  },
  { files: ['tests/**/*.mjs', 'scripts/**/*.mjs'], languageOptions: { globals: globals.node } },
  { files: ['core/**/*.js'], languageOptions: { globals: globals.browser, sourceType: 'script' } },
];
