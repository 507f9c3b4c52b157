// The names of temporary files, and what a killed run has left under them.
import { unlinkSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import type { Call } from '../call.ts'
import { detailOf, hasCode } from '../problems.ts'
import { entryAt, MAX_NAME_BYTES, namesIn, orNothing } from './facts.ts'

/** A temporary file of a run that is over. */
export interface Leftover {
  path: string
  /** `tmp` is an output, perhaps unfinished. `old` is a file that was being replaced, and may be the only copy. */
  kind: 'tmp' | 'old'
  /** Equal for the files of one run. */
  run: string
  /** The name that an old file had, if that is known. */
  formerName?: string
}

const NAME = /^\.xcodec-(?:(\d+)-)?[0-9a-f]+(?:\.(.+))?\.(tmp|old)$/s

function freeName(folder: string, ending: string): string {
  return join(folder, `.xcodec-${process.pid}-${Math.floor(Math.random() * 2 ** 52).toString(16)}.${ending}`)
}

/** A free name in `folder` for an output. Creates nothing. */
export function temporaryPath(folder: string): string {
  return freeName(folder, 'tmp')
}

/** A free name beside `path` for that file while it is being replaced. Creates nothing. */
export function backupPath(path: string): string {
  const telling = freeName(dirname(path), `${basename(path)}.old`)
  return Buffer.byteLength(basename(telling)) > MAX_NAME_BYTES ? freeName(dirname(path), 'old') : telling
}

/** What a path says, if it is that of one of our temporary files. */
export function parseTemporary(path: string): Leftover | undefined {
  const [, run = '', formerName, kind] = NAME.exec(basename(path)) ?? []
  return kind === 'tmp' || kind === 'old' ? { path, kind, run, formerName } : undefined
}

/** Deletes a temporary file if it is there, and warns if that fails. */
export function removeTemporary(call: Call, path: string): void {
  try {
    unlinkSync(path)
  } catch (error) {
    if (!hasCode(error, 'EIO', 'EPERM', 'EBUSY')) return
    const message = `cannot remove the temporary file ${path}: ${detailOf(error)}`
    call.warn({ reason: 'cannot-clean-up', message, path })
  }
}

function isBeingWritten({ path, run }: Leftover): boolean {
  if (Number(run) === process.pid) {
    // In a container every run has the same number. A file's time can lag behind the clock by a tick.
    const changed = orNothing(() => entryAt(path))?.changed ?? 0n
    return Number(changed / 1_000_000n) > Date.now() - 1000 * process.uptime() - 10
  }
  try {
    return run !== '' && process.kill(Number(run), 0)
  } catch (error) {
    return hasCode(error, 'EPERM')
  }
}

/** The leftovers in a folder. A folder can be writable and yet not readable, and then has none. */
function leftoversIn(folder: string): Leftover[] {
  const names = orNothing(() => namesIn(folder)) ?? []
  const all = names.flatMap((name) => (name.startsWith('.xcodec-') && parseTemporary(join(folder, name))) || [])
  // An old file exists for a moment only, so its run is over, even if another program has that number by now.
  const interrupted = new Set(all.filter(({ kind }) => kind === 'old').map(({ run }) => run))
  return all.filter((leftover) => interrupted.has(leftover.run) || !isBeingWritten(leftover))
}

/** The leftovers in the folders, each of which is listed once. */
export function leftoversAmong(folders: Iterable<string>): Leftover[] {
  const distinct = new Map([...new Set(folders)].map((folder) => [resolve(folder), folder]))
  return [...distinct.values()].flatMap(leftoversIn)
}

/** Warns of the leftovers, and says which of them may still be needed. Deletes nothing. */
export function mentionLeftovers(call: Call, leftovers: Leftover[], used: Set<string> = new Set()): void {
  const interrupted = new Set(leftovers.filter(({ kind }) => kind === 'old').map(({ run }) => run))
  const unused = leftovers.filter(({ path }) => !used.has(path))
  function mention(reason: 'leftovers' | 'leftovers-used', what: string, some: Leftover[]): void {
    const paths = some.map(({ path }) => path)
    if (paths.length)
      call.warn({ reason, message: `a run that was killed left ${what}: ${paths.join(', ')}`, path: paths[0] })
  }
  mention(
    'leftovers-used',
    'files that are still needed, and were used; keep them until a repair has succeeded',
    leftovers.filter(({ path }) => used.has(path)),
  )
  mention(
    'leftovers',
    'files that it was replacing; keep them until every set in their folder has been verified',
    unused.filter(({ run }) => interrupted.has(run)),
  )
  mention(
    'leftovers',
    'temporary files, which you can delete',
    unused.filter(({ run }) => !interrupted.has(run)),
  )
}
