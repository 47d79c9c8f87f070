import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noImportCycle from './scripts/no-import-cycle.js';

// The folders of lib/, lowest first. Each may import only from those before it.
const LAYERS = [
  'values',
  'errors',
  'model',
  'interpreter',
  'compiler',
  'engine',
  'fields',
  'constraints',
  'kinds',
  'json',
  'operations',
  'notation',
  'formats',
  'stream',
  'table',
  'csv',
  'xlsx',
  'web',
];

// These stand on the root entry. Beyond it they get messages, the model and a few internals.
const ON_THE_ROOT = ['migrate', 'guard', 'testing', 'schema'];
const OPEN_TO_THEM = [
  'index',
  'formats/index',
  'values/',
  'errors/',
  'model/',
  'operations/examine',
  'kinds/imported/',
  'kinds/containers/unique',
  'kinds/struct/null-as-absent',
].join('|');

// Inference and the command reach CSV and workbooks through the list in files/.
const INTO_A_FORMAT = '^(\\.\\./)+(csv|xlsx)/(?!options)';

const ONE_WAY = 'Imports run one way; see docs/architecture.md.';

const banning = (files, ...regexes) => ({
  files: [`lib/${files}`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^node:', message: 'The library runs in browsers too.' },
          { regex: '^date-fns$', message: 'Import by subpath: the root is slow to load.' },
          ...regexes.map((regex) => ({ regex, message: ONE_WAY })),
        ],
      },
    ],
  },
});

const importOrder = [
  ...LAYERS.map((layer, index) => {
    const above = [...LAYERS.slice(index + 1), ...ON_THE_ROOT, 'files', 'infer', 'cli'].join('|');
    return banning(`${layer}/**`, `^(\\.\\./)+(index\\.js|(${above})/)`);
  }),
  ...ON_THE_ROOT.flatMap((entry) => [
    banning(`${entry}/*`, `^\\.\\./(?!${OPEN_TO_THEM})`),
    banning(`${entry}/*/*`, `^\\.\\./\\.\\./(?!${OPEN_TO_THEM})`),
  ]),
  banning('infer/**', `^(\\.\\./)+(${[...ON_THE_ROOT, 'cli'].join('|')})/`, INTO_A_FORMAT),
  banning(
    'files/**',
    `^\\.\\./(index\\.js|csv/scan/|(${[...ON_THE_ROOT, 'infer', 'cli'].join('|')})/)`,
  ),
  {
    files: ['lib/cli/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: INTO_A_FORMAT, message: ONE_WAY }] },
      ],
    },
  },
];

const noCycles = {
  files: ['lib/**/*.ts'],
  plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
  rules: { 'local/no-import-cycle': 'error' },
};

const KIND = ":matches(Identifier[name='kind'], MemberExpression[property.name='kind'])";

// Translations to and from other languages go kind by kind, and a format is told its kind's name.
const noKindNames = {
  files: ['lib/**/*.ts'],
  ignores: ['lib/{kinds,formats,schema,infer}/**', 'lib/model/inspect.ts'],
  rules: {
    'no-restricted-syntax': [
      'error',
      {
        selector: [
          `BinaryExpression[right.type='Literal'] > ${KIND}.left`,
          `SwitchStatement > ${KIND}.discriminant`,
          `CallExpression[callee.property.name=/^(includes|has|get)$/] > ${KIND}.arguments`,
        ].join(),
        message: 'Ask a kind for a trait (lib/model/traits.ts), and do not test its name.',
      },
    ],
  },
};

export default defineConfig(
  { ignores: ['**/dist/', 'coverage/', '.stryker-tmp/'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['lib/**/*.ts', 'examples/**/*.ts'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['spec/**/*.ts'],
    extends: [typescript.configs.recommended],
    languageOptions: { globals: globals.jest },
  },
  { files: ['spec/types/*.ts'], rules: { '@typescript-eslint/no-unused-vars': 'off' } },
  importOrder,
  noCycles,
  noKindNames,
);
