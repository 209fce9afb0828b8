import { operations } from './operations.js'
import { speed } from './speed.js'
import { documents } from './workloads.js'

const wanted = process.argv.slice(2)
for (const operation of wanted.length > 0 ? wanted : Object.keys(operations)) {
  speed(operation, Object.keys(documents))
}
