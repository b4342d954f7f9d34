import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'

const END_TO_END = 'test/**/*.e2e.test.js'

export default defineConfig({
  test: {
    projects: [
      // Unit tests need no build, no Git and no registry.
      { extends: true, test: { name: 'unit', include: ['test/**/*.test.js'], exclude: [END_TO_END] } },
      { extends: true, test: { name: 'e2e', include: [END_TO_END] } },
    ],
    setupFiles: ['test/support/isolate.js'],
    // Most of the time is spent waiting for child processes, so two cores can take more than one worker.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // These only stop a hang. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
})
