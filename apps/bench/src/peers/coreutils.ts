// Times `xcodec encode` and `xcodec decode` beside basenc from GNU coreutils, from one file to another.
import type { Bench } from '../harness/bench.ts'
import type { Contender } from '../harness/measure.ts'
import { debianVersion } from '../harness/peers.ts'
import { type Folder, withFolder, XCODEC } from './share-commands.ts'

const MEGABYTES = 300
/** Both commands know these names. base16 is hex in upper case, which is all that basenc writes. */
const ENCODINGS = ['base32', 'base64', 'base16']
const TASKS = ['encode', 'decode'] as const

type Task = (typeof TASKS)[number]

/** A pair of commands that turn `file` into text in lines of 76, and `text` back into bytes, on standard output. */
interface Tool extends Record<Task, string[]> {
  name: string
  version?: string
}

function titleOf(task: Task, encoding: string): string {
  return `The commands: ${task} ${MEGABYTES} MB as ${encoding}, in lines of 76`
}

function contenderOf(tool: Tool, task: Task, folder: Folder): Contender {
  const sample = (): number => {
    folder.remove(['out'])
    return folder.run(['sh', '-c', 'exec "$@" > out', 'sh', ...tool[task]]).seconds
  }
  const verify = (): boolean => {
    sample()
    // This throws if they differ.
    folder.run(['cmp', 'out', task === 'encode' ? 'text' : 'file'])
    return true
  }
  return { name: tool.name, version: tool.version, sample, verify }
}

/** Compares the commands for each encoding. It needs 1.5 GB in /dev/shm. */
export async function compareTextCommands(bench: Bench): Promise<void> {
  const wanted = ENCODINGS.filter((encoding) => TASKS.some((task) => bench.wants(titleOf(task, encoding))))
  const version = wanted.length && (await bench.peer('coreutils', () => debianVersion('coreutils')))
  if (!version) return
  await withFolder(async (folder) => {
    folder.fill(MEGABYTES)
    for (const encoding of wanted) {
      const ours: Tool = {
        name: 'xcodec',
        encode: [...XCODEC, 'encode', encoding, '-w', '76', 'file'],
        decode: [...XCODEC, 'decode', encoding, 'text'],
      }
      const theirs: Tool = {
        name: 'coreutils',
        version,
        encode: ['basenc', `--${encoding}`, '-w', '76', 'file'],
        decode: ['basenc', `--${encoding}`, '-d', 'text'],
      }
      folder.run(['sh', '-c', 'exec "$@" > text', 'sh', ...theirs.encode])
      for (const task of TASKS) {
        await bench.compare({
          title: titleOf(task, encoding),
          bytes: MEGABYTES * 1e6,
          rounds: 3,
          contenders: [ours, theirs].map((tool) => contenderOf(tool, task, folder)),
          targets: [{ of: ours.name, to: theirs.name, atLeast: 0.8 }],
        })
      }
    }
  })
}
