const { availableParallelism } = require('node:os');

module.exports = {
  'node-option': [
    'import=./test/support/register.js',
    'no-deprecation',
    // With more room for short-lived objects, the tests take a fifth less processor time.
    'min-semi-space-size=64',
    'max-semi-space-size=64',
    // Every core has a test file already, so helper threads only add work.
    'single-threaded-gc',
  ],
  require: 'test/support/setup.ts',
  // For --parallel. One more than the cores keeps them busy while a test waits for a job or a process.
  jobs: Math.min(availableParallelism() + 1, 8),
  // It ends a test that hangs. No test should come near it, even on a busy machine.
  timeout: 120_000,
  exit: true,
};
