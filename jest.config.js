// Off UTC and with summer time, so that a dependence on the host's zone shows.
process.env.TZ = 'America/Los_Angeles';

const shared = {
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  modulePathIgnorePatterns: ['<rootDir>/spec/(bench|ecosystem|types)/'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', moduleResolution: 'bundler', isolatedModules: true } },
    ],
    // This dependency is ESM only.
    '@exodus/bytes/.*\\.js$': '<rootDir>/spec/support/to-commonjs.cjs',
  },
  transformIgnorePatterns: ['/node_modules/(?!@exodus/bytes/)'],
  moduleNameMapper: {
    '^structable$': '<rootDir>/lib/index.ts',
    '^structable/(.*)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
};

const underEngine = (displayName, codegen) => ({
  ...shared,
  displayName,
  globals: { CODEGEN: codegen },
  setupFilesAfterEnv: ['<rootDir>/spec/support/engine.ts'],
  testMatch: ['**/*.spec.ts', '!**/spec/package/**'],
});

export default {
  // Jest would leave one core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  // No test measures time; this only ends one that hangs.
  testTimeout: 600_000,
  // The command is tested as a process, where jest cannot count its lines.
  collectCoverageFrom: ['lib/**/*.ts', '!lib/cli/**'],
  coverageReporters: ['text-summary', 'html'],
  coverageThreshold: { global: { lines: 95, branches: 95 } },
  projects: [
    underEngine('interpreted', 'never'),
    underEngine('generated', 'always'),
    // These run compilers and processes, which choose an engine for themselves.
    { ...shared, displayName: 'package', testMatch: ['**/spec/package/*.spec.ts'] },
  ],
};
