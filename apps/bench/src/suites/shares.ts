import { createErasureCode, join, split } from '@x/fec'
import { type Bench, same } from '../harness/bench.ts'
import { type Contender, scaled } from '../harness/measure.ts'
import { debianVersion } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'
import { type Folder, type Run, withFolder, XCODEC, ZFEC } from '../peers/share-commands.ts'

const SHAPE = { dataShards: 10, parityShards: 4 }
const COMMANDS = 'The commands: 1 GB as 10+4 shares'
const random = seededRandom(1)

function restores(shares: Uint8Array[], file: Uint8Array): boolean {
  const result = join(shares)
  return result.ok && same(result.data, file)
}

function splitting(file: Uint8Array): Contender {
  const run = (): Uint8Array[] => split(file, SHAPE)
  return { name: 'split', allocates: true, run, verify: (): boolean => restores(run().slice(4), file) }
}

function joining(name: string, shares: Uint8Array[], file: Uint8Array): Contender {
  return { name, allocates: true, run: (): unknown => join(shares), verify: (): boolean => restores(shares, file) }
}

/** `encode` of a code that is kept, into `out` or into new arrays. */
function encoding(name: string, shardLength: number, reuse: boolean): Contender {
  const code = createErasureCode(SHAPE)
  const data = Array.from({ length: SHAPE.dataShards }, () => random.bytes(shardLength))
  const out = code.encode(data)
  const run = (): Uint8Array[] => (reuse ? code.encode(data, out) : code.encode(data))
  return { name, allocates: !reuse, run, verify: (): boolean => code.verify([...data, ...run()]) }
}

async function compareInMemory(bench: Bench): Promise<void> {
  const file = random.bytes(1e6)
  const shares = split(file, SHAPE)
  await bench.compare({
    title: 'In memory: 1 MB as 10+4 shares',
    bytes: file.length,
    contenders: [
      splitting(file),
      joining('join, all shares', shares, file),
      joining('join, 4 data shares lost', shares.slice(4), file),
      scaled(encoding('bare encode', 65_536, true), file.length / (SHAPE.dataShards * 65_536)),
    ],
    targets: [
      { of: 'split', to: 'bare encode', atLeast: 0.35 },
      { of: 'join, all shares', to: 'bare encode', atLeast: 0.55 },
    ],
  })
  await bench.compare({
    title: 'In memory: 1 KB as 10+4 shares',
    bytes: 1000,
    contenders: [splitting(random.bytes(1000)), encoding('encode', 100, false), encoding('encode into out', 100, true)],
    targets: [
      { of: 'split', to: 'encode', atLeast: 0.1 },
      { of: 'split', to: 'encode into out' },
    ],
  })
}

/** Each command finds a healthy set and no output, and leaves a healthy set. `repair` writes four data shares anew. */
function commandsIn(folder: Folder): Record<string, () => Run> {
  return {
    'xcodec split'(): Run {
      folder.remove(folder.shares())
      return folder.run([...XCODEC, 'split', '-k10', '-m14', 'file'])
    },
    'xcodec join'(): Run {
      folder.remove(['out'])
      return folder.run([...XCODEC, 'join', '-o', 'out', ...folder.shares()])
    },
    'xcodec verify': (): Run => folder.run([...XCODEC, 'verify', ...folder.shares()]),
    'xcodec repair'(): Run {
      folder.remove(folder.shares().slice(0, 4))
      return folder.run([...XCODEC, 'repair', ...folder.shares()])
    },
  }
}

async function compareWithCopying(bench: Bench, folder: Folder): Promise<void> {
  const commands = Object.entries(commandsIn(folder))
  const [small, large] = [100, 1000].map((megabytes) => {
    folder.fill(megabytes)
    return commands.map(([, run]) => `${Math.round(run().megabytes)} MB`)
  })
  // All four have now run on the large file. The repaired shares must give it back too.
  const joined = folder.isCopy('out')
  folder.run([...XCODEC, 'join', '-f', '-o', 'out', ...folder.shares().slice(0, 10)])
  const areRight = joined && folder.isCopy('out')
  function copy(): number {
    folder.remove(['out'])
    return folder.run(['cp', 'file', 'out']).seconds
  }
  await bench.compare({
    title: COMMANDS,
    bytes: 1e9,
    rounds: 3,
    contenders: [
      ...commands.map(([name, run]) => ({
        name,
        verify: (): boolean => areRight,
        sample: (): number => run().seconds,
      })),
      { name: 'cp', verify: (): boolean => copy() > 0 && folder.isCopy('out'), sample: copy },
    ],
    targets: [
      { of: 'xcodec split', to: 'cp', atLeast: 0.25 },
      { of: 'xcodec join', to: 'cp', atLeast: 0.3 },
      { of: 'xcodec verify', to: 'cp', atLeast: 0.375 },
      { of: 'xcodec repair', to: 'cp', atLeast: 0.154 },
    ],
  })
  bench.table(
    `${COMMANDS}, peak memory (target: under 100 MB)`,
    ['command', '100 MB file', '1 GB file'],
    commands.map(([name], i) => [name, small[i], large[i]]),
  )
}

/** zfec's default of 3 of 8 shares, joined from one data share and two parity shares. */
async function compareWithZfec(bench: Bench, folder: Folder, task: 'split' | 'join', title: string): Promise<void> {
  const version = await bench.peer('zfec', () => debianVersion('python3-zfec'))
  if (!version) return
  function splitWith(command: string[]): Run {
    folder.remove(folder.shares())
    return folder.run([...command, 'file'])
  }
  function joinWith(command: string[]): Run {
    folder.remove(['out'])
    return folder.run([...command, '-o', 'out', 'file.1_8.fec', 'file.4_8.fec', 'file.7_8.fec'])
  }
  const roundTrip = (writer: string[], reader: string[]): boolean =>
    Boolean(splitWith(writer) && joinWith(reader)) && folder.isCopy('out')
  const contender = (name: string, writer: string[], reader: string[]): Contender => ({
    name,
    verify: (): boolean => roundTrip(writer, reader),
    sample(): number {
      const { seconds } = splitWith(writer)
      return task === 'join' ? joinWith(reader).seconds : seconds
    },
  })
  const [ourSplit, ourJoin] = ['split', 'join'].map((word) => [...XCODEC, word])
  const [zfec, zunfec] = ['zfec', 'zunfec'].map((word) => [...ZFEC, word])

  folder.fill(10)
  if (!(roundTrip(zfec, ourJoin) && roundTrip([...ourSplit, '--format', 'zfec'], zunfec))) {
    throw new Error("zfec and xcodec cannot read each other's shares")
  }
  folder.fill(200)
  await bench.compare({
    title,
    bytes: 2e8,
    rounds: 3,
    contenders: [contender('xcodec', ourSplit, ourJoin), { ...contender('zfec', zfec, zunfec), version }],
    targets: [{ of: 'xcodec', to: 'zfec', atLeast: 1 }],
  })
}

/** Whole files: `split` and `join` in memory, and the commands, which need 4 GB in /dev/shm. */
export async function run(bench: Bench): Promise<void> {
  await compareInMemory(bench)
  if (bench.wants(COMMANDS)) await withFolder((folder) => compareWithCopying(bench, folder))
  for (const task of ['split', 'join'] as const) {
    const title = `The commands: ${task} 200 MB, 3 of 8 shares`
    if (bench.wants(title)) await withFolder((folder) => compareWithZfec(bench, folder, task, title))
  }
}
