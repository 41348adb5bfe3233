import js from '@eslint/js';
import globals from 'globals';

export default [
  { ignores: ['artifacts/', 'packages/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Plotly: 'readonly' } },
    rules: {
      curly: 'error',
      eqeqeq: 'error',
      'no-var': 'error',
      'prefer-const': 'error',

      // Users' text must stay text, so no page builds markup from a string.
      'no-restricted-properties': ['error', ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map(property => ({ property }))],
    },
  },
];
