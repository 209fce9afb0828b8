import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import { importX } from 'eslint-plugin-import-x'
import ts from 'typescript-eslint'

const PUBLIC_CORE = ['index.ts', 'core/root-value.ts', 'core/equality.ts']

/** What each folder of `src` may import, besides itself and `support`. */
const MAY_USE = {
  config: ['schema', 'json/index.ts', ...PUBLIC_CORE],
  'fast-check': ['schema', ...PUBLIC_CORE],
  'io-ts': ['schema', ...PUBLIC_CORE],
  immer: PUBLIC_CORE,
  schema: PUBLIC_CORE,
  table: ['index.ts', 'core'],
  json: ['core'],
  core: [],
  'core/walks': ['core/structure'],
  // A node's own methods iterate and print it, and these two files are how.
  'core/structure': ['core/walks/visit.ts', 'core/walks/print.ts'],
  support: [],
}

const zones = Object.entries(MAY_USE).map(([folder, allowed]) => ({
  target: `src/${folder}`,
  from: 'src',
  except: [...new Set([folder, 'support', ...allowed])],
  message: `${folder} may use only ${[...allowed, 'support'].join(', ')}. Move what is shared down.`,
}))

/** The inside of a folder, from the top down. Its other files stand above all these rows. */
const ORDER = {
  config: [
    ['editing', 'showing'],
    ['pipeline.ts'],
    ['state.ts'],
    ['resolving'],
    ['sources'],
    ['secrets'],
    ['model'],
  ],
  json: [
    ['merging', 'patching'],
    ['scopes'],
    ['lists'],
    ['paths'],
    ['values'],
    ['sharing'],
    ['model'],
  ],
  immer: [['traps'], ['finish'], ['draft']],
}

const innerZones = Object.entries(ORDER).flatMap(([folder, rows]) =>
  rows.flatMap((row, at) =>
    row.map((part) => ({
      target: `src/${folder}/${part}`,
      from: `src/${folder}`,
      except: [part, ...rows.slice(at + 1).flat()],
      message: `${folder}/${part} may use only what eslint.config.js lists beneath it. Move what is shared down.`,
    })),
  ),
)

/** Other folders ask `Library`. Only an entry point may hand on what is written for one library. */
const libraryZone = {
  target: ['src/config/!(index.ts)', 'src/config/*/**', 'src/fast-check/**'],
  from: ['src/schema/io-ts', 'src/schema/zod', 'src/schema/json-schema'],
  message: 'What differs between libraries is a question of Library, in schema/library.ts.',
}

export default defineConfig(
  { ignores: ['dist', 'coverage', 'docs/api', 'test/.generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**'],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createTypeScriptImportResolver()],
      // Without these two, no-cycle reads no TypeScript file, and so finds nothing.
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': 'error',
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: import.meta.dirname,
          zones: [...zones, ...innerZones, libraryZone],
        },
      ],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^node:', message: 'The package also runs in browsers.' },
            { regex: '^vivitree', message: 'Import by a relative path, which is checked.' },
            {
              regex: '^fp-ts/(?!HKT$|lib/.+\\.js$)',
              message: 'Only fp-ts/lib/*.js loads in Node ESM.',
            },
          ],
        },
      ],
    },
  },
  {
    // The one circle: a node's own methods iterate and print it, by walks that need nodes in turn.
    files: ['src/core/structure/{node,level}.ts', 'src/core/walks/{visit,print,write-document}.ts'],
    rules: { 'import-x/no-cycle': 'off' },
  },
)
