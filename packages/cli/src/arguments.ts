import { InvalidArgumentError, Option } from 'commander'

/** A parser for an option that takes a whole number from `min` to `max`. */
export function integerBetween(min: number, max: number): (text: string) => number {
  return (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`)
  }
}

/** The examples at the end of a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`
}

/** A new `--no-sync` option, which sets `sync`. */
export function noSyncOption(): Option {
  return new Option('--no-sync', 'do not wait until the output is on the disk')
}
