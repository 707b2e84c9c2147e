import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const PAGE_PACKAGES = '^(react|react-dom|three|@react-three|zustand|plotly\\.js|comlink)(/|$)';
const LAYERS = ['model', 'results', 'formats', 'engine', 'studio', 'cli', 'workers'];

/** Holds the files of one layer to the layers it may import. See docs/architecture.md. */
function layer(name, mayImport, banned) {
  const others = LAYERS.filter((other) => other !== name && !mayImport.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${others.join('|')})(/|$)`,
      message: `${name} may import only: ${mayImport.join(', ') || 'itself'}.`,
    },
    { regex: '^(\\.\\./)+(src/)?index\\.js$', message: 'The library entry is for users of the package.' },
    ...banned.map((regex) => ({ regex, message: `${name} has to run where this is missing.` })),
  ];
  return {
    files: [name === 'workers' ? 'workers/**' : `src/${name}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['dist', '**/*.generated.ts']),
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['*.js', 'scripts/**', 'test/**'], languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.{ts,tsx}', 'workers/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
    },
  },
  { files: ['src/studio/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['src/{model,results,formats,engine}/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'self', 'process', 'Buffer'] },
  },
  layer('model', [], ['^node:', PAGE_PACKAGES]),
  layer('results', ['model'], ['^node:', PAGE_PACKAGES]),
  layer('formats', ['results', 'model'], ['^node:', PAGE_PACKAGES]),
  layer('engine', ['results', 'model'], ['^node:', PAGE_PACKAGES]),
  layer('studio', ['results', 'model', 'formats'], ['^node:']),
  layer('cli', ['engine', 'results', 'model', 'formats'], [PAGE_PACKAGES]),
  layer('workers', ['engine', 'results', 'model', 'formats'], ['^node:']),
);
