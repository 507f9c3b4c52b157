import type { Bench } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { debianVersion } from '../harness/peers.ts'
import { type Folder, type Run, withFolder, XCODEC } from '../peers/share-commands.ts'

const OURS = [...XCODEC, 'par2']
const THEIRS = ['par2']
const SHAPE = '100 MB, 2,000 slices, 10% recovery'
const BY_SLICES = '200 MB, 10% recovery, beside par2cmdline with 2,000 slices'
const MANY_LOST = 'xcodec par2, repair of many slices of 256 bytes (target: 30,000 in under 10 s)'
const MEMORY = 'xcodec par2, peak memory and time (target: within -m, plus a constant)'

/** How many times as fast ours must be with each slice count as par2cmdline is with 2,000. */
const SLICE_TARGETS = {
  Create: { 2000: 8, 8000: 7, 32000: 5 },
  Repair: { 2000: 4, 8000: 3.5, 32000: 2.5 },
}

const shell = (folder: Folder, line: string): Run => folder.run(['sh', '-c', line])

/** Fills the folder with `file`, of which no two slices are alike, and a copy of it called `data`. */
function prepare(folder: Folder, megabytes: number): void {
  folder.fill(0)
  shell(folder, `head -c ${megabytes}000000 /dev/urandom > file && cp file data`)
}

function create(folder: Folder, command: string[], ...flags: string[]): Run {
  shell(folder, 'rm -f *.par2')
  return folder.run([...command, 'create', '-qq', '-b2000', '-r10', ...flags, 'data.par2', 'data'])
}

function verify(folder: Folder, command: string[], ...flags: string[]): Run {
  return folder.run([...command, 'verify', '-qq', ...flags, 'data.par2'])
}

/** Overwrites `percent` of the data, in ten places. */
function damage(folder: Folder, megabytes: number, percent: number): void {
  const overwrite = `dd if=/dev/zero of=data bs=${500 * megabytes} seek=$((190 * i)) count=${2 * percent} conv=notrunc`
  shell(folder, `for i in $(seq 10); do ${overwrite}; done`)
}

function repairFrom(folder: Folder, command: string[], index: string, ...flags: string[]): Run {
  const run = folder.run([...command, 'repair', '-qq', ...flags, index])
  folder.remove(['data.1'])
  return run
}

/** Overwrites 100 slices of 2,000, and repairs them. */
function repair(folder: Folder, command: string[], megabytes: number, ...flags: string[]): Run {
  damage(folder, megabytes, 5)
  return repairFrom(folder, command, 'data.par2', ...flags)
}

async function compareCommands(bench: Bench, folder: Folder): Promise<void> {
  const version = await bench.peer('par2cmdline', () => debianVersion('par2'))
  const jobs: [title: string, atLeast: number, run: (command: string[]) => Run][] = [
    [`Create: ${SHAPE}`, 2.5, (command): Run => create(folder, command)],
    [`Verify: ${SHAPE}`, 1, (command): Run => verify(folder, command)],
    [`Repair: ${SHAPE}, 100 slices lost`, 1.5, (command): Run => repair(folder, command, 100)],
  ]
  const contender = (name: string, run: () => Run): Contender => ({
    name,
    verify: (): boolean => Boolean(run() && verify(folder, version ? THEIRS : OURS)) && folder.isCopy('data'),
    sample: (): number => run().seconds,
  })
  prepare(folder, 100)
  create(folder, OURS)
  for (const [title, atLeast, run] of jobs) {
    const isCreate = title.startsWith('Create')
    await bench.compare({
      title,
      bytes: 1e8,
      rounds: 3,
      warmUp: 0,
      contenders: [
        contender('xcodec par2', () => run(OURS)),
        isCreate ? contender('xcodec par2 -t2', () => create(folder, OURS, '-t2')) : undefined,
        isCreate ? contender('xcodec par2 -t1', () => create(folder, OURS, '-t1')) : undefined,
        version ? { ...contender('par2cmdline', () => run(THEIRS)), version } : undefined,
      ],
      targets: [
        { of: 'xcodec par2', to: 'par2cmdline', atLeast },
        { of: 'xcodec par2 -t2', to: 'xcodec par2 -t1', atLeast: 1.6 },
      ],
    })
  }
}

/** One job of par2cmdline is the yardstick for all slice counts, since its time grows with them. */
async function compareSliceCounts(
  bench: Bench,
  folder: Folder,
  job: 'Create' | 'Repair',
  title: string,
): Promise<void> {
  const version = await bench.peer('par2cmdline', () => debianVersion('par2'))
  const nameOf = (slices: number): string => `xcodec par2, ${slices.toLocaleString('en')} slices`

  function createSet(command: string[], slices: number): Run {
    shell(folder, `rm -f b${slices}.*`)
    return folder.run([...command, 'create', '-qq', '-n1', '-r10', `-b${slices}`, `b${slices}.par2`, 'data'])
  }

  function repairData(command: string[], slices: number): Run {
    damage(folder, 200, 8)
    return repairFrom(folder, command, `b${slices}.par2`)
  }

  const contender = (name: string, command: string[], slices: number): Contender => ({
    name,
    verify(): boolean {
      createSet(job === 'Create' ? command : OURS, slices)
      repairData(job === 'Repair' ? command : OURS, slices)
      return folder.isCopy('data')
    },
    sample: (): number => (job === 'Create' ? createSet : repairData)(command, slices).seconds,
  })
  const cases = Object.entries(SLICE_TARGETS[job]).map(([slices, atLeast]) => ({ slices: Number(slices), atLeast }))
  prepare(folder, 200)
  await bench.compare({
    title,
    bytes: 2e8,
    rounds: 3,
    warmUp: 0,
    contenders: [
      ...cases.map(({ slices }) => contender(nameOf(slices), OURS, slices)),
      version ? { ...contender('par2cmdline', THEIRS, 2000), version } : undefined,
    ],
    targets: cases.map(({ slices, atLeast }) => ({ of: nameOf(slices), to: 'par2cmdline', atLeast })),
  })
}

function measureManyLost(bench: Bench, folder: Folder): void {
  shell(folder, `head -c ${32768 * 256} /dev/urandom > file && cp file data`)
  folder.run([...OURS, 'create', '-qq', '-n1', '-s256', '-c30000', 'data.par2', 'data'])
  const rows = [3200, 8000, 30000].map((lost) => {
    shell(folder, `dd if=/dev/zero of=data bs=256 count=${lost} conv=notrunc`)
    const { seconds } = repairFrom(folder, OURS, 'data.par2')
    if (!folder.isCopy('data')) throw new Error('the repaired file is wrong')
    return [lost.toLocaleString('en'), `${seconds.toFixed(1)} s`]
  })
  bench.table(MANY_LOST, ['lost slices of 32,768', 'time'], rows)
}

function measureMemory(bench: Bench, folder: Folder): void {
  const cases = [
    { megabytes: 100, limit: 256 },
    { megabytes: 1000, limit: 256 },
    { megabytes: 100, limit: 8 },
    { megabytes: 2000, limit: 64 },
  ]
  const rows = cases.map(({ megabytes, limit }) => {
    prepare(folder, megabytes)
    const flag = `-m${limit}`
    const runs = [create(folder, OURS, flag), verify(folder, OURS, flag), repair(folder, OURS, megabytes, flag)]
    if (!folder.isCopy('data')) throw new Error('the repaired file is wrong')
    return [
      `${megabytes} MB, ${flag}`,
      ...runs.map((run) => `${Math.round(run.megabytes)} MB, ${run.seconds.toFixed(1)} s`),
    ]
  })
  bench.table(MEMORY, ['file and limit', 'create', 'verify', 'repair'], rows)
}

/** The commands beside Debian's par2, each with its default threads. They need 6.3 GB in /dev/shm. */
export async function run(bench: Bench): Promise<void> {
  if (['Create', 'Verify', 'Repair'].some((job) => bench.wants(`${job}: ${SHAPE}, 100 slices lost`))) {
    await withFolder((folder) => compareCommands(bench, folder))
  }
  for (const job of ['Create', 'Repair'] as const) {
    const title = `${job === 'Repair' ? 'Repair of 8%' : job}: ${BY_SLICES}`
    if (bench.wants(title)) await withFolder((folder) => compareSliceCounts(bench, folder, job, title))
  }
  if (bench.wants(MANY_LOST)) await withFolder(async (folder) => measureManyLost(bench, folder))
  if (bench.wants(MEMORY)) await withFolder(async (folder) => measureMemory(bench, folder))
}
