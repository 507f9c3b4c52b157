/**
 * The safe reading and writing that the other entries use, for a program that converts one file into another, as
 * `xcodec encode` does. Problems are thrown here, as a {@link FileError}.
 *
 * @packageDocumentation
 */
import { dirname } from 'node:path'
import { checkOptions, checkType } from '@x/guards'
import { type Call, checkOptional, checkPath, runCall, type WriteOptions } from './call.ts'
import { type Input, openInput } from './disk/input.ts'
import { leftoversAmong, mentionLeftovers } from './disk/leftovers.ts'
import { commit, type Output, openOutput } from './disk/output.ts'
import { FileError } from './problems.ts'

export { writeStandard } from './disk/output.ts'
export { FileError } from './problems.ts'

/** An open file or pipe. */
export interface FileReader {
  /** Its path, or "standard input". */
  name: string
  /** Reads the next bytes into `into` and returns their count, which is 0 only at the end. */
  read(into: Uint8Array): Promise<number>
}

/** A file or pipe that is being written. */
export interface FileWriter {
  /** Appends all of `bytes`, which may be reused as soon as the promise is settled. */
  write(bytes: Uint8Array): Promise<void>
}

/** Opens the files of {@link withFiles}. */
export interface FileOpener {
  /** Opens a file, or standard input for 0. At its end, `read` throws if the file has changed. */
  read(path: string | 0): FileReader
  /** Starts a file, or standard output for 1. It is no more open than the files being read, and is never one of them. */
  write(path: string | 1): FileWriter
}

/** Options of {@link withFiles}. */
export interface WithFilesOptions extends WriteOptions {
  /** Whether an existing file may be replaced. Default false. */
  force?: boolean
}

async function runWork<Result>(
  call: Call,
  force: boolean,
  work: (open: FileOpener) => Promise<Result>,
): Promise<Result> {
  const inputs: Input[] = []
  const outputs: Output[] = []
  const result = await work({
    read(path: string | 0): FileReader {
      if (path !== 0) checkPath('path', path)
      const input = openInput(call, path)
      inputs.push(input)
      return { name: input.name, read: input.read }
    },
    write(path: string | 1): FileWriter {
      if (path !== 1) checkPath('path', path)
      const output = openOutput(call, path, { force, inputs: inputs.map(({ facts }) => facts) })
      outputs.push(output)
      if (output.replacement) mentionLeftovers(call, leftoversAmong([dirname(output.replacement.target)]))
      return { write: output.write }
    },
  })
  await commit(call, outputs)
  return result
}

/**
 * Runs `work`, and then gives the files that it wrote their names: all of them, or after any failure none. It closes
 * what was opened, and does not check what was written.
 *
 * @category Low level
 * @throws FileError if a file cannot be read or written, exists already, or changes while it is read.
 */
export async function withFiles<Result>(
  work: (open: FileOpener) => Promise<Result>,
  options: WithFilesOptions = {},
): Promise<Result> {
  checkType('work', work, 'function')
  checkOptions(options, 'withFiles(work, { force })')
  checkOptional(options, 'boolean', 'force')
  const outcome = await runCall(options, async (call) => ({
    ok: true as const,
    result: await runWork(call, options.force ?? false, work),
  }))
  if (outcome.ok) return outcome.result
  throw new FileError(outcome)
}
