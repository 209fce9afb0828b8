import { inChild } from './child.js'
import { operations } from './operations.js'
import { scalings } from './scaling.js'
import { speed } from './speed.js'
import { documents } from './workloads.js'

const wanted = process.argv.slice(2)
for (const operation of Object.keys(operations)) {
  if (wanted.length === 0 || wanted.includes(operation)) speed(operation, Object.keys(documents))
}
for (const name of wanted.length === 0 || wanted.includes('scaling') ? Object.keys(scalings) : []) {
  const { small, large } = inChild('./scaling.js', 'measure', name)
  console.log(
    `${name}: ${(large / small).toFixed(2)}× (${Math.round(small)} ns on the small input)`,
  )
}
