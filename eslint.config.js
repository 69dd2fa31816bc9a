import js from '@eslint/js';
import globals from 'globals';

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
    rules: {
      'no-restricted-syntax': ['error',
        {
          selector: 'ExportDefaultDeclaration, ExportAllDeclaration, ExportSpecifier, ImportDefaultSpecifier, ImportNamespaceSpecifier, ImportExpression',
          message: 'Bundle.targets joins the modules into one scope, so export a declaration and import it by name.',
        },
      ],
      'no-useless-rename': 'error',
    },
  },
];
