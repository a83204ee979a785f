import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** What each package may import besides `@dro/backend`. Imports run one way. */
const siblings = {
  backend: [],
  deshift: [],
  linear: ['deshift'],
  ot: [],
  'ott-neural': ['ot'],
  align: ['ot'],
  cca: [],
  io: [],
  cli: ['io', 'deshift', 'linear', 'ot', 'ott-neural', 'align', 'cca'],
};

const tests = ['**/*.test.{ts,js}', '**/testing/**'];

function importRules(name, allowed) {
  const names = ['backend', ...allowed].join('|');
  const patterns = [
    {
      regex: `^@dro/(?!(${names})(/|$))`,
      message: `@dro/${name} may import only ${names.replaceAll('|', ', ')}.`,
    },
    {
      regex: `^(\\.\\./)+(packages/|tooling/|(${Object.keys(siblings).join('|')})/(src|dist)/)`,
      message: 'Import another package by its name.',
    },
  ];
  return {
    files: [`packages/${name}/src/**`],
    ignores: tests,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  globalIgnores(['**/{dist,target,output,coverage,.turbo,.venv,.cache}/']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['examples/browser/**'], languageOptions: { globals: globals.browser } },
  { files: tests, languageOptions: { globals: globals.jest } },
  Object.entries(siblings).map(([name, allowed]) => importRules(name, allowed)),
);
