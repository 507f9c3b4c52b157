// From arguments to the paths that @x/files takes.
import { fstatSync, readFileSync, statSync } from 'node:fs'
import { FileError } from '@x/files/io'

/** What Node puts in an argument for each byte that is not UTF-8. */
const REPLACEMENT = '\ufffd'

/** Whether `question` says so. One that cannot be asked says no, and opening the file will tell why. */
function isSo(question: () => boolean): boolean {
  try {
    return question()
  } catch {
    return false
  }
}

/** Throws if an argument has lost bytes that were not UTF-8, since a file would get another name than was asked for. */
export function checkNewName(path: string): void {
  // Only Linux can tell that the user really typed that character.
  if (!path.includes(REPLACEMENT) || isSo(() => readFileSync('/proc/self/cmdline').includes(REPLACEMENT))) return
  throw new FileError({ reason: 'not-utf8', message: `cannot write ${path}: its name is not valid UTF-8`, path })
}

/** A path to read, or 0 for `-`. */
export function inputPath(argument: string): string | 0 {
  return argument === '-' ? 0 : argument
}

/** A path to write, or 1 for standard output. */
export function outputPath(argument: string): string | 1 {
  checkNewName(argument)
  return argument === '-' || argument === '/dev/stdout' ? 1 : argument
}

/** Whether an output is a named regular file, or will be one. */
export function isStoredFile(path: string | 1): boolean {
  return path !== 1 && !isSo(() => !statSync(path).isFile())
}

/** Whether what is written to an output may appear on the terminal. */
export function mayReachTerminal(path: string | 1): boolean {
  return path === 1 ? !isSo(() => fstatSync(1).isFile()) : !isStoredFile(path)
}
