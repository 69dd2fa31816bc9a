import js from '@eslint/js';
import globals from 'globals';
import { readFileSync } from 'node:fs';
import path from 'node:path';

const CLIENT = path.join(import.meta.dirname, 'src/Web/Client');

// The client's folders, lowest first. main.js is at the top, in the client's own folder.
const FLOORS = ['base', 'tree', 'input', 'patching', 'session', 'features', 'lazy', '.'];

const floorOf = file => FLOORS.indexOf(path.dirname(path.relative(CLIENT, file)));
const resolve = (file, source) => path.resolve(path.dirname(file), source);
const importsOf = file => Array.from(readFileSync(file, 'utf8').matchAll(/^import\s[^;]*?'([^']+)';/gm), match => resolve(file, match[1]));

function reaches(file, goal, seen = new Set()) {
  return file === goal || (!seen.has(file) && seen.add(file) && importsOf(file).some(next => reaches(next, goal, seen)));
}

const floors = {
  create: context => ({
    Program(node) {
      if (floorOf(context.filename) < 0) context.report({ node, message: `This folder is not one of the floors: ${FLOORS.join(', ')}.` });
    },
    ImportDeclaration(node) {
      const target = resolve(context.filename, node.source.value);
      if ([context.filename, target].some(file => FLOORS[floorOf(file)] === 'lazy')) context.report({ node, message: 'A lazy module is a script of its own, which loadModule fetches.' });
      else if (floorOf(target) > floorOf(context.filename)) context.report({ node, message: 'A module may import from its own floor and those below it only.' });
      else if (reaches(target, context.filename)) context.report({ node, message: 'This import closes a cycle.' });
    },
  }),
};

export default [
  { ignores: ['**/bin/', '**/obj/', 'artifacts/', '**/TestResults/', '**/BenchmarkDotNet.Artifacts/'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: {
      eqeqeq: 'error',
      'no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-var': 'error',
      'prefer-const': 'error',
      // Pages run under a Content-Security-Policy that forbids these.
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'no-script-url': 'error',
    },
  },
  {
    ignores: ['src/Web/Client/**'],
    languageOptions: { globals: { ActorReactive: 'readonly' } },
  },
  {
    files: ['src/Web/Client/**/*.js'],
    plugins: { client: { rules: { floors } } },
    linterOptions: { noInlineConfig: true },
    rules: {
      'client/floors': 'error',
      'no-restricted-syntax': ['error',
        {
          selector: 'ExportDefaultDeclaration, ExportAllDeclaration, ExportSpecifier, ImportDefaultSpecifier, ImportNamespaceSpecifier, ImportExpression[source.type=Literal]',
          message: 'Bundle.targets joins the modules into one scope, so export a declaration and import it by name.',
        },
      ],
      'no-useless-rename': 'error',
    },
  },
];
