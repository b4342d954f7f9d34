import { availableParallelism } from 'node:os'
import { defaultExclude, defineConfig } from 'vitest/config'

const END_TO_END = 'test/**/*.e2e.test.js'

// The time limits only stop a hang. No test measures time.
const shared = { setupFiles: ['test/support/isolate.js'], testTimeout: 120_000, hookTimeout: 120_000 }

export default defineConfig({
  test: {
    projects: [
      {
        // Unit tests need no build, no Git and no registry.
        test: {
          ...shared,
          name: 'unit',
          include: ['test/**/*.test.js'],
          exclude: [...defaultExclude, END_TO_END],
          // Loading the source anew for each file would take half of their time.
          isolate: false,
        },
      },
      { test: { ...shared, name: 'e2e', include: [END_TO_END] } },
    ],
    // Most of the time is spent waiting for child processes, so two cores can take more than one worker.
    maxWorkers: Math.max(3, availableParallelism() - 1),
  },
})
