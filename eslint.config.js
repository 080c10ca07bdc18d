import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import svelteParser from 'svelte-eslint-parser';
import typescript from 'typescript-eslint';
import vueParser from 'vue-eslint-parser';
import { layers } from './scripts/lint/layers.mjs';

const forbid = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

// A component's script gets the rules of a .ts file. Its framework's compiler supplies globals of its own.
const components = (files, parser) => ({
  files: [files],
  languageOptions: { parser, parserOptions: { parser: typescript.parser } },
  rules: { 'no-undef': 'off' },
});

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/.cache/', '**/.next/', '**/.svelte-kit/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: ['error', 'always', { null: 'ignore' }] },
  },
  components('**/*.vue', vueParser),
  components('**/*.svelte', svelteParser),
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['packages/runtime/src/**/*.ts'],
    plugins: { rowlens: { rules: { layers } } },
    rules: {
      'rowlens/layers': 'error',
      ...forbid(
        '^(typescript$|@rowlens/|rowlens(/|$))',
        'The runtime imports neither the compiler nor its own package.',
      ),
    },
  },
  {
    files: ['packages/runtime/src/shared.ts'],
    rules: forbid(
      '^(?!\\./(sql/|model/|errors|messages))',
      'Every build loads shared.ts. Export this from tooling.ts.',
    ),
  },
  {
    files: ['packages/compiler/src/**/*.ts'],
    rules: forbid(
      '(^|/)runtime/(?!shared$)|^rowlens(/|$)',
      'The compiler imports @rowlens/runtime/shared. Only pull and plan also import @rowlens/runtime/tooling.',
    ),
  },
  {
    files: ['packages/compiler/src/{pull,plan}/**/*.ts', 'packages/compiler/src/command/{pull,plan}.ts'],
    rules: {
      ...forbid(
        '(^|/)runtime/(?!(shared|tooling)$)|^rowlens(/|$)',
        'Import @rowlens/runtime/shared or @rowlens/runtime/tooling.',
      ),
      'no-restricted-properties': [
        'error',
        { property: 'engine', message: "Use the database's own methods." },
      ],
    },
  },
  {
    files: ['packages/*/test/**'],
    ignores: ['packages/runtime/test/assert.ts'],
    rules: forbid(
      '^(uvu/|node:)?assert(/|$)',
      'Import runtime/test/assert.js, whose `equal` sees into wrappers.',
    ),
  },
  {
    files: ['packages/{transformer,rollup-plugin}/src/**/*.ts'],
    rules: forbid('(^|/)runtime/|^rowlens(/|$)', 'A host imports the compiler, not the runtime.'),
  },
);
