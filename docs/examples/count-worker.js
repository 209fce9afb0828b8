// Counts its share of the words. See "Count in workers" in ../recipes.md.
import { parentPort, workerData } from 'node:worker_threads'
import * as N from 'fp-ts/lib/number.js'
import * as T from 'vivitree'

const counts = T.fromFlatWith(N.SemigroupSum)(workerData.map((word) => [[word.length, word], 1]))
parentPort.postMessage(T.toFlat(counts))
