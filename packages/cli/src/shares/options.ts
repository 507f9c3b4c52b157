// The arguments and flags that the commands on shares have in common.
import type { ShareFormat } from '@x/files'
import { Option } from 'commander'
import { integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { inputPath } from '../paths.ts'
import { expandWildcards } from '../wildcards.ts'

/** The flags that say which shares to read, and how. */
export interface ReadFlags {
  format?: ShareFormat
  set?: string
  timeout?: number
}

/** A new `--format` option. */
export function formatOption(description: string = 'the format, where the shares do not show it'): Option {
  return new Option('--format <format>', description).choices(['xcodec', 'zfec'] satisfies ShareFormat[])
}

/** A new `--set` option. */
export function setOption(): Option {
  return new Option('--set <id>', 'use only the set with this ID, or whose ID begins so; verify lists the IDs')
}

/** A new `--timeout` option. */
export function timeoutOption(): Option {
  const description = 'count a share on a pipe as cut short once it has been silent for this long'
  return new Option('--timeout <seconds>', description).argParser(integerBetween(1, 1_000_000))
}

/** The flags as options of @x/files, which counts in milliseconds. */
export function readOptions({ format, set, timeout }: ReadFlags): ReadFlags {
  return { format, set, timeout: timeout && 1000 * timeout }
}

/** The shares that the arguments name. Does not open them. */
export function sharePaths(args: string[]): (string | 0)[] {
  if (args.indexOf('-') !== args.lastIndexOf('-'))
    throw new CommandError('only one share can be standard input', EXIT.usage)
  return expandWildcards(args).map(inputPath)
}
