// The .par2 file and the other files that the arguments name, some of them through lists.
import { isUtf8 } from 'node:buffer'
import { existsSync } from 'node:fs'
import { FileError, type FileReader, withFiles } from '@x/files/io'
import { fromWindows1252 } from '@x/support/windows-1252'
import { describeProblem } from '../errors.ts'
import { charsetOf } from '../text/charset.ts'
import { expandWildcards } from '../wildcards.ts'
import { usageError } from './exit-codes.ts'
import type { CommonFlags } from './settings.ts'

const CHUNK_BYTES = 1 << 16

/** A file whose name begins with `@` is itself, and no list. */
const isList = (argument: string): boolean => argument.startsWith('@') && !existsSync(argument)

async function readList(input: FileReader): Promise<string> {
  const [chunks, chunk]: [Buffer[], Buffer] = [[], Buffer.alloc(CHUNK_BYTES)]
  for (let count = await input.read(chunk); count; count = await input.read(chunk)) {
    chunks.push(Buffer.from(chunk.subarray(0, count)))
  }
  const bytes = Buffer.concat(chunks)
  const charset = charsetOf(bytes)
  return charset === 'utf-8' && !isUtf8(bytes) ? fromWindows1252(bytes) : new TextDecoder(charset).decode(bytes)
}

/** Editors add spaces and marks, and Windows puts a copied path in quotes. A file's own name may have those too. */
function pathOnLine(line: string): string {
  const tidy = line
    .replaceAll('\x1a', '')
    .trim()
    .replace(/^"(.*)"$/s, '$1')
  return [line, tidy, tidy.normalize('NFC'), tidy.normalize('NFD')].find((path) => existsSync(path)) ?? tidy
}

async function pathsIn(list: string): Promise<string[]> {
  const text = await withFiles((open) => readList(open.read(list.slice(1) || 0))).catch((error: unknown) => {
    throw error instanceof FileError ? usageError(`${describeProblem(error.problem)} (the list ${list})`) : error
  })
  return text
    .split(/[\0\r\n]/)
    .map(pathOnLine)
    .filter(Boolean)
}

/**
 * As in par2cmdline, `-a` or else the first argument is the .par2 file. `hasFiles` says whether any arguments follow,
 * since a list may be empty. Opens nothing but the lists.
 */
export async function readFileArguments(
  args: string[],
  { archive }: CommonFlags,
  whatIsMissing: string,
): Promise<{ par2Path: string; paths: string[]; hasFiles: boolean }> {
  const [par2Path, ...rest] = archive === undefined ? args : [archive, ...args]
  const isOnlyAList = archive === undefined && par2Path && isList(par2Path) && existsSync(par2Path.slice(1) || '.')
  if (!par2Path || (isOnlyAList && !rest.length)) throw usageError(whatIsMissing)
  const paths: string[][] = []
  for (const argument of rest) paths.push(isList(argument) ? await pathsIn(argument) : [argument])
  return { par2Path, paths: expandWildcards(paths.flat()), hasFiles: rest.length > 0 }
}
