import fc from 'fast-check'

// Seeded, so that a run is repeatable. SEED and RUNS search further.
fc.configureGlobal({
  seed: Number(process.env.SEED ?? 20261220),
  numRuns: Number(process.env.RUNS ?? 150),
})
