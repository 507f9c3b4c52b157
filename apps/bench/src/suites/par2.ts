import type { Bench } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { debianVersion } from '../harness/peers.ts'
import { type Folder, type Run, withFolder, XCODEC } from '../peers/share-commands.ts'

const OURS = [...XCODEC, 'par2']
const THEIRS = ['par2']
const SHAPE = '100 MB, 2,000 slices, 10% recovery'
const MEMORY = 'xcodec par2, peak memory (target: within -m, plus a constant)'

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

/** Overwrites 100 slices, in ten places, and repairs them. */
function repair(folder: Folder, command: string[], megabytes: number, ...flags: string[]): Run {
  const overwrite = `dd if=/dev/zero of=data bs=${500 * megabytes} seek=$((190 * i)) count=10 conv=notrunc`
  shell(folder, `for i in $(seq 10); do ${overwrite}; done`)
  const run = folder.run([...command, 'repair', '-qq', ...flags, 'data.par2'])
  folder.remove(['data.1'])
  return run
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

function measureMemory(bench: Bench, folder: Folder): void {
  const cases = [
    { megabytes: 100, limit: 256 },
    { megabytes: 1000, limit: 256 },
    { megabytes: 100, limit: 8 },
  ]
  const rows = cases.map(({ megabytes, limit }) => {
    prepare(folder, megabytes)
    const flag = `-m${limit}`
    const runs = [create(folder, OURS, flag), verify(folder, OURS, flag), repair(folder, OURS, megabytes, flag)]
    if (!folder.isCopy('data')) throw new Error('the repaired file is wrong')
    return [`${megabytes} MB, ${flag}`, ...runs.map((run) => `${Math.round(run.megabytes)} MB`)]
  })
  bench.table(MEMORY, ['file and limit', 'create', 'verify', 'repair'], rows)
}

/** The commands beside Debian's par2, each with its default threads. They need 3.2 GB in /dev/shm. */
export async function run(bench: Bench): Promise<void> {
  if (['Create', 'Verify', 'Repair'].some((job) => bench.wants(`${job}: ${SHAPE}, 100 slices lost`))) {
    await withFolder((folder) => compareCommands(bench, folder))
  }
  if (bench.wants(MEMORY)) await withFolder(async (folder) => measureMemory(bench, folder))
}
