import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as fec from '@x/fec'
import { type Bench, same } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { debianVersion } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'

const PEERS = join(import.meta.dirname, '../peers')
const XCODEC = [
  process.execPath,
  '-r',
  join(PEERS, 'peak-memory.cjs'),
  join(import.meta.dirname, '../../../../packages/cli/bin/xcodec.js'),
]
const PYTHON = ['/usr/bin/python3', join(PEERS, 'zfec_command.py')]

/** A pair of commands that take zfec's flags. */
interface Tool {
  name: string
  version?: string
  split: string[]
  join: string[]
}

interface Run {
  seconds: number
  /** Peak memory, which only our commands report. */
  megabytes: number
}

/** One file in a folder, split 3 of 8 and joined from one data share and two parity shares. */
interface Workbench {
  fill(megabytes: number): void
  split(tool: Tool): Run
  join(tool: Tool): Run
  /** Whether the last join gave the file. */
  restored(): boolean
}

const OURS: Tool = { name: 'xcodec', split: [...XCODEC, 'split'], join: [...XCODEC, 'join'] }
const OURS_AS_ZFEC: Tool = { ...OURS, name: 'xcodec --format zfec', split: [...OURS.split, '--format', 'zfec'] }

function workbench(folder: string): Workbench {
  const remove = (pattern: RegExp): void => {
    for (const name of readdirSync(folder)) if (pattern.test(name)) rmSync(join(folder, name))
  }
  const execute = ([program, ...args]: string[]): Run => {
    const start = performance.now()
    const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: 'utf8' })
    if (status !== 0) throw new Error(`${args.join(' ')} failed: ${stderr}`)
    return {
      seconds: (performance.now() - start) / 1000,
      megabytes: (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6,
    }
  }
  return {
    fill(megabytes: number): void {
      remove(/./)
      const piece = seededRandom(1).bytes(1e6)
      for (let i = 0; i < megabytes; i++) appendFileSync(join(folder, 'file'), piece.fill(i, 0, 1))
    },
    split(tool: Tool): Run {
      remove(/fec$|^out$/)
      return execute([...tool.split, 'file'])
    },
    join(tool: Tool): Run {
      remove(/^out$/)
      return execute([...tool.join, '-o', 'out', 'file.1_8.fec', 'file.4_8.fec', 'file.7_8.fec'])
    },
    restored: (): boolean => spawnSync('cmp', ['file', 'out'], { cwd: folder }).status === 0,
  }
}

async function commands(bench: Bench, folder: string): Promise<void> {
  const files = workbench(folder)
  const roundTrip = (writer: Tool, reader: Tool): boolean =>
    Boolean(files.split(writer) && files.join(reader)) && files.restored()
  const zfec = await bench.peer('zfec', (): Tool => {
    return {
      name: 'zfec',
      version: debianVersion('python3-zfec'),
      split: [...PYTHON, 'zfec'],
      join: [...PYTHON, 'zunfec'],
    }
  })

  files.fill(10)
  if (zfec && !(roundTrip(zfec, OURS) && roundTrip(OURS_AS_ZFEC, zfec)))
    throw new Error("zfec and xcodec cannot read each other's shares")

  const peaks = [100, 1000].map((megabytes) => {
    files.fill(megabytes)
    return [files.split(OURS).megabytes, files.join(OURS).megabytes]
  })
  bench.table(
    'The commands: peak memory (target: under 150 MB, and equal within 20%)',
    ['command', '100 MB file', '1 GB file'],
    ['xcodec split', 'xcodec join'].map((name, i) => [name, ...peaks.map((peak) => `${Math.round(peak[i])} MB`)]),
  )

  for (const task of ['split', 'join'] as const) {
    const contender = (tool: Tool): Contender => ({
      name: tool.name,
      version: tool.version,
      verify: (): boolean => roundTrip(tool, tool),
      sample(): number {
        const split = files.split(tool)
        return (task === 'join' ? files.join(tool) : split).seconds
      },
    })
    await bench.compare({
      title: `The commands: ${task} 1 GB, 3 of 8 shares`,
      bytes: 1e9,
      rounds: 3,
      contenders: [contender(OURS), zfec && contender(zfec)],
      targets: [{ of: OURS.name, to: 'zfec', atLeast: 1 }],
    })
  }
}

/** Whole files: `split` and `join` in memory, and the commands on disk, which need 5 GB of temporary space. */
export async function run(bench: Bench): Promise<void> {
  const file = seededRandom(1).bytes(16 << 20)
  const shape = { dataShards: 10, parityShards: 4 }
  const survivors = fec.split(file, shape).slice(4)
  const restores = (shares: Uint8Array[]): boolean => {
    const result = fec.join(shares)
    return result.ok && same(result.data, file)
  }
  await bench.compare({
    title: 'In memory: 16 MiB as 10+4 shares, checksums included',
    bytes: file.length,
    contenders: [
      {
        name: 'split',
        run: (): unknown => fec.split(file, shape),
        verify: (): boolean => restores(fec.split(file, shape)),
      },
      {
        name: 'join, 4 data shares lost',
        run: (): unknown => fec.join(survivors),
        verify: (): boolean => restores(survivors),
      },
    ],
  })

  if (!bench.wants('The commands')) return
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-bench-'))
  try {
    await commands(bench, folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
