import { basename, dirname, join } from 'node:path'
import { checkChoice, checkInteger, checkOptions } from '@x/guards'
import { range } from '@x/support/arrays'
import { type Call, checkOptional, checkPath, checkPaths, runCall, type WriteOptions } from '../call.ts'
import { createPool } from '../disk/descriptors.ts'
import { createDraft } from '../disk/draft.ts'
import { type Input, openInput, refillingStream } from '../disk/input.ts'
import { leftoversAmong, mentionLeftovers } from '../disk/leftovers.ts'
import { commit, type Output, openOutput, writableOf } from '../disk/output.ts'
import { changedWhileRead, type Failure } from '../problems.ts'
import { FORMATS, type ShareFormat } from './formats.ts'
import { DEFAULT_SUFFIX, formatName, MAX_SHARES } from './names.ts'
import { warnOfOlderShares, warnOfWeakness } from './split-warnings.ts'

/** Options of {@link splitFile}. */
export interface SplitFileOptions extends WriteOptions {
  /** The number of shares that restore the file. */
  dataShards: number
  /** The number of shares that can be lost. There are at most 256 in all. */
  parityShards: number
  /** Existing folders, such as one on each disk, which get the shares in turn. Default: the folder of the file. */
  folders?: readonly string[]
  /** Shares are named `PREFIX.I_TOTAL` + `SUFFIX`. Default: the name of the file, or `stdin`. */
  prefix?: string
  /** Default `.fec`. */
  suffix?: string
  /** Default `xcodec`. */
  format?: ShareFormat
  /** Whether existing files with those names may be replaced. Default false. */
  force?: boolean
}

/** What {@link splitFile} did. After a failure, nothing has been changed. */
export type SplitFileResult =
  | {
      ok: true
      /** The file's length in bytes. */
      length: number
      /** The path of each share, in order. */
      paths: string[]
    }
  | Failure

/** A read of whole stripes, at the default block size, leaves no part of one to be moved. */
const BLOCK_BYTES = 16_384
const MIN_BLOCKS_PER_READ = 16
const SPOOL_CHUNK_BYTES = 1 << 18

/** A copy of the input in a temporary file in `folder`, whose length is known. */
async function spool(call: Call, input: Input, folder: string): Promise<Input> {
  const name = `a copy of ${input.name} in ${folder}`
  const copy = createDraft(call, createPool(call), { name, folder, sources: [input.facts], sync: false })
  const chunk = new Uint8Array(SPOOL_CHUNK_BYTES)
  for (let length = 0, count = await input.read(chunk); count; length += count, count = await input.read(chunk)) {
    copy.write(length, chunk.subarray(0, count))
  }
  await copy.finish()
  return openInput(call, copy.temporary)
}

/** Writes the shares, and returns the length of the file. */
async function writeShares(
  call: Call,
  input: Input,
  length: number | undefined,
  outputs: Output[],
  { dataShards, parityShards, format = 'xcodec' }: SplitFileOptions,
): Promise<number> {
  const chunkBytes = dataShards * BLOCK_BYTES * Math.ceil(MIN_BLOCKS_PER_READ / dataShards)
  const stream = refillingStream(input, chunkBytes, { cancel: input.close })
  // Writing on other threads makes this a tenth faster. It does not help a join, which has one output.
  const writables = outputs.map(({ write, writeInBackground = write }) => writableOf(writeInBackground))
  const onProgress = call.startStage('splitting', length)
  const options = { dataShards, parityShards, length, reuseChunks: true, onProgress, signal: call.signal }
  try {
    return (await FORMATS[format].splitTo(stream, writables, options)).length
  } catch (error) {
    // zfec's format notices the wrong length of a growing file before the input has reached its end.
    throw error instanceof RangeError ? changedWhileRead(input.name) : error
  }
}

async function split(call: Call, path: string | 0, options: SplitFileOptions): Promise<SplitFileResult> {
  const { dataShards, parityShards, suffix = DEFAULT_SUFFIX, format, force } = options
  const { prefix = path === 0 ? 'stdin' : basename(path), folders = [path === 0 ? '.' : dirname(path)] } = options
  const total = dataShards + parityShards
  const pathIn = (folder: string, index: number): string => join(folder, formatName({ prefix, index, total, suffix }))
  const paths = range(0, total).map((index) => pathIn(folders[index % folders.length], index))
  // A prefix may have folders of its own.
  const homes = folders.map((folder) => dirname(pathIn(folder, 0)))

  let input = openInput(call, path)
  const outputs = paths.map((share) => openOutput(call, share, { force, inputs: [input.facts] }))
  // Files of /proc and their like claim to be empty, and standard input may be read from its middle.
  let knownLength = path !== 0 && input.facts.kind === 'file' ? input.facts.size || undefined : undefined
  if (format === 'zfec' && knownLength === undefined) {
    // zfec's header, which comes first, depends on the length.
    input = await spool(call, input, homes[0])
    knownLength = input.facts.size
  }
  const length = await writeShares(call, input, knownLength, outputs, options)
  input.close()
  await commit(call, outputs)

  mentionLeftovers(call, leftoversAmong(homes))
  warnOfWeakness(call, paths, parityShards, folders.length > 1)
  warnOfOlderShares(call, paths, homes)
  return { ok: true, length, paths }
}

/**
 * Writes shares of a file, of which any `dataShards` restore it. They get their names all together, once they are on
 * the disk. It leaves the file as it is, and does not check that the folders are on different disks.
 *
 * @param path The file, or 0 for standard input.
 * @throws TypeError or RangeError if an argument is of the wrong kind or out of range.
 * @example
 * ```ts
 * import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
 * import { tmpdir } from 'node:os'
 * import { splitFile } from '@x/files'
 *
 * const folder = mkdtempSync(`${tmpdir()}/backup-`)
 * writeFileSync(`${folder}/notes`, 'hello')
 * const result = await splitFile(`${folder}/notes`, { dataShards: 2, parityShards: 1, folders: [folder] })
 * result.ok && result.paths.length // => 3
 * rmSync(folder, { recursive: true })
 * ```
 */
export async function splitFile(path: string | 0, options: SplitFileOptions): Promise<SplitFileResult> {
  if (path !== 0) checkPath('path', path)
  checkOptions(options, 'splitFile(path, { dataShards, parityShards, folders })', {
    k: 'dataShards',
    m: 'parityShards',
    folder: 'folders',
    spread: 'folders',
  })
  const { dataShards, parityShards, folders, prefix = '', suffix = '', format = 'xcodec' } = options
  checkInteger('dataShards', dataShards, 1, MAX_SHARES)
  checkInteger('parityShards', parityShards, 0, MAX_SHARES - dataShards)
  if (folders !== undefined) checkPaths('folders', folders)
  checkPath('prefix', prefix)
  checkPath('suffix', suffix)
  checkChoice('format', format, Object.keys(FORMATS))
  checkOptional(options, 'boolean', 'force')
  return runCall(options, (call) => split(call, path, options))
}
