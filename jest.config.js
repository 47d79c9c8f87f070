// Off UTC and with summer time, so that a dependence on the host's zone shows.
process.env.TZ = 'America/Los_Angeles';
// Node parses these certificates at every start. The tests start hundreds of processes, without TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

const shared = {
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  modulePathIgnorePatterns: ['<rootDir>/spec/(bench|ecosystem|types|writers)/'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', moduleResolution: 'bundler', isolatedModules: true } },
    ],
    // These dependencies are ESM only, and the limits, which run without jest, share the last file.
    '(@exodus/bytes/.*|saxen/.*|spec/support/workbook)\\.js$':
      '<rootDir>/spec/support/to-commonjs.cjs',
  },
  // Jest's sandbox makes each read of a global slow. These are passed to modules as variables.
  sandboxInjectedGlobals: [
    'Array',
    'BigInt',
    'JSON',
    'Map',
    'Math',
    'Number',
    'Object',
    'Reflect',
    'Set',
    'String',
    'Symbol',
    'Uint8Array',
  ],
  transformIgnorePatterns: ['/node_modules/(?!@exodus/bytes/|saxen/)'],
  moduleNameMapper: {
    '^structable$': '<rootDir>/lib/index.ts',
    '^structable/(.*)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};

// These choose their engines, or test code that the engines share, so one run is enough.
const ENGINE_INDEPENDENT = [
  'laws/engines',
  'laws/byte-reader',
  'notation/locales',
  'schema/patterns/pattern',
  'formats/dates/date-locales',
];

const underEngine = (displayName, codegen, skipped = []) => ({
  ...shared,
  displayName,
  globals: { CODEGEN: codegen },
  setupFilesAfterEnv: ['<rootDir>/spec/support/engine.ts'],
  testMatch: [
    '**/*.spec.ts',
    '!**/spec/package/**',
    ...skipped.map((name) => `!**/spec/${name}.spec.ts`),
  ],
});

export default {
  // Jest would leave one core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  // No test measures time; this only ends one that hangs.
  testTimeout: 600_000,
  // The command is tested as a process, where jest cannot count its lines. That includes the parts
  // that it shares with the playground.
  collectCoverageFrom: [
    'lib/**/*.ts',
    '!lib/cli/**',
    '!lib/files/{drift,ignored-keys,open-file,rejects-encoders}.ts',
  ],
  coverageReporters: ['text-summary', 'html'],
  coverageThreshold: { global: { lines: 95, branches: 95 } },
  projects: [
    underEngine('interpreted', 'never', ENGINE_INDEPENDENT),
    underEngine('generated', 'always'),
    // These run compilers and processes, which choose an engine for themselves.
    { ...shared, displayName: 'package', testMatch: ['**/spec/package/*.spec.ts'] },
  ],
};
