import { readdirSync, unlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { causeOf, hasCode } from '../errors.ts'
import { warn } from '../terminal.ts'

/** `.tmp` is an output being written, and `.old` the file that it is replacing. */
const NAME = /^\.xcodec-(?:(\d+)-)?[0-9a-f]+\.(tmp|old)$/

const temporaries = new Set<string>()
const visited = new Set<string>()
let cleansUp = false

/** Deletes a temporary file if it is there, and warns if that fails. */
export function removeTemporary(path: string): void {
  temporaries.delete(path)
  try {
    unlinkSync(path)
  } catch (error) {
    if (hasCode(error, 'EIO', 'EPERM', 'EBUSY')) warn(`cannot remove the temporary file ${path}: ${causeOf(error)}`)
  }
}

function removeTemporaries(): void {
  for (const path of temporaries) removeTemporary(path)
}

/** Until this is called, a signal ends the process by itself, even in a read or write that blocks. */
function cleanUpAtExit(): void {
  cleansUp = true
  process.on('exit', removeTemporaries)
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeTemporaries()
      // Dying of the signal itself tells a calling shell to stop too.
      process.kill(process.pid, signal)
    })
  }
}

function freeName(folder: string, extension: 'tmp' | 'old'): string {
  return join(folder, `.xcodec-${process.pid}-${Math.floor(Math.random() * 2 ** 52).toString(16)}.${extension}`)
}

/** A free name in `folder`, whose file is removed at exit. Creates nothing. */
export function temporaryPath(folder: string): string {
  if (!cleansUp) cleanUpAtExit()
  mentionLeftovers(folder)
  const path = freeName(folder, 'tmp')
  temporaries.add(path)
  return path
}

/** A free name in `folder` for a file that is being replaced. It may be the only copy, so it is not removed at exit. */
export function backupPath(folder: string): string {
  return freeName(folder, 'old')
}

/** Whether a name, without its folder, is that of one of our temporary files. */
export function isTemporaryName(name: string): boolean {
  return NAME.test(name)
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return hasCode(error, 'EPERM')
  }
}

/** Warns, once for each folder, of the temporary files that a killed run left there. Deletes nothing. */
export function mentionLeftovers(folder: string): void {
  if (visited.has(resolve(folder))) return
  visited.add(resolve(folder))
  let names: string[]
  try {
    names = readdirSync(folder)
  } catch {
    // A folder can be writable and yet not readable.
    return
  }
  const unfinished: string[] = []
  for (const name of names) {
    const [, pid, extension] = NAME.exec(name) ?? []
    if (!extension || (pid && Number(pid) !== process.pid && isRunning(Number(pid)))) continue
    if (extension === 'tmp') unfinished.push(join(folder, name))
    else warn(`${join(folder, name)} is a file that a run was replacing when it was killed; check it, then delete it`)
  }
  if (unfinished.length)
    warn(`a run that was killed left temporary files, which you can delete: ${unfinished.join(', ')}`)
}
