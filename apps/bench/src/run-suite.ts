// One suite in a process of its own, so that what the optimiser learnt from another does not colour it.
import { createBench } from './harness/bench.ts'

const [name, filter] = process.argv.slice(2)
const suite = await import(`./suites/${name}.ts`)
await suite.run(createBench((entry) => process.send?.(entry), filter))
