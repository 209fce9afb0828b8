import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'

const forbid = (regex, message) => ({
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex, message },
        { regex: '^node:', message: 'The package also runs in browsers.' },
        {
          regex: '^fp-ts/(?!HKT$|lib/.+\\.js$)',
          message: 'Only fp-ts/lib/*.js loads in Node ESM.',
        },
      ],
    },
  ],
})

export default defineConfig(
  { ignores: ['dist', 'coverage', 'docs/api', 'test/.generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      ...forbid('(^|/)(immer|io-ts|fast-check|config)(/|$)', 'The core stands alone.'),
    },
  },
  {
    files: ['src/{immer,io-ts,fast-check,config}/**'],
    rules: forbid(
      '^\\.\\./(internal/|(?!index\\.js)[^/]+$)',
      'Use the core through its public functions, in ../index.js.',
    ),
  },
)
