import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    setupFiles: ['test/support/isolate.js'],
    // Most of the time is spent waiting for child processes, so two cores can take more than one worker.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // These only stop a hang. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
