import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const layers = (...folders) => ({
  regex: `^(\\.\\./)+(${folders.join('|')})(/|$)`,
  message: 'This import crosses a layer. See docs/architecture.md.',
});
const nodeModules = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This folder must stay usable in a browser.',
};
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });
const aboveLib = layers('solvers', 'delegates', 'cli', 'index');

export default defineConfig(
  { ignores: ['dist', 'site', 'temp', 'output'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.{js,cjs}', 'tests/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['*.ts', '{lib,solvers,delegates,cli}/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  forbid(['lib/**'], aboveLib),
  forbid(['lib/{terms,managers,prover,smtlib}/**'], aboveLib, nodeModules),
  forbid(['solvers/**'], layers('delegates', 'cli')),
  forbid(['delegates/**'], layers('solvers', 'cli')),
);
