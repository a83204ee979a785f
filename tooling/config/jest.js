export default {
  roots: ['packages', 'tooling', 'examples', 'benchmarks'],
  testMatch: ['**/*.test.{ts,js}'],
  modulePathIgnorePatterns: ['/dist/', '/target/', '/.cache/'],
  // Tests run on the sources, so they need no build.
  moduleNameMapper: {
    '^@dro/testing$': '<rootDir>/tooling/testing/src/index.ts',
    '^@dro/([a-z-]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@dro/([a-z-]+)/([a-z-]+)$': [
      '<rootDir>/packages/$1/src/$2.ts',
      '<rootDir>/packages/$1/src/$2/index.ts',
    ],
  },
  transform: { '\\.[jt]s$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
  // Reading a global through jest's sandbox is hundreds of times slower, which ruins numerical
  // loops. Injection works only for CommonJS, which is what swc emits here.
  sandboxInjectedGlobals: ['Math', 'Number', 'Infinity', 'Float64Array'],
  setupFilesAfterEnv: ['<rootDir>/tooling/testing/src/setup.ts'],
  testTimeout: 120_000,
  workerIdleMemoryLimit: '2GB',
};
