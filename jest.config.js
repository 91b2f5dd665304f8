// `npm test` leaves out the files named *.slow.test.ts, and `npm run test:slow` runs them alone.
// A slow file also runs when the command names it: npx jest tests/x.slow.test.ts
const slow = process.argv.slice(2).some((argument) => /\.slow\b/.test(argument));

module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: slow ? [] : ['\\.slow\\.test\\.ts$'],
  transform: { '\\.ts$': ['ts-jest', { diagnostics: false }] },
  setupFilesAfterEnv: ['<rootDir>/tests/support/empty-tables.ts'],
  testTimeout: 120_000,
};
