import {
  type BadCharacter,
  createEzcod,
  type EzcodEncodeOptions,
  parseCoordinates,
  type Refusal,
} from '@x/humancode/ezcod'
import { type Command, Option } from 'commander'
import { examples, integerBetween } from '../arguments.ts'
import { CommandError, EXIT } from '../errors.ts'
import { counted, warn } from '../terminal.ts'
import {
  describeDamage,
  type JsonFlag,
  refused,
  reportCode,
  reportConfidence,
  reportReading,
  strictOption,
} from './report.ts'
import { readWords } from './words.ts'

const MAX_PARITY = 3
const DEFAULT_PRECISION = 9
const parseParity = integerBetween(1, MAX_PARITY)
const parsePrecision = integerBetween(1, 12)

/** Words, because some shells cannot pass an empty argument. */
const SPACES = { space: ' ', hyphen: '-', none: '' } as const
const SEPARATORS = { dot: '.', bang: '!', space: ' ', none: '' } as const

interface EncodeFlags extends JsonFlag {
  parity: number
  precision: number
  chunk: number
  space: keyof typeof SPACES
  separator: keyof typeof SEPARATORS
}

interface DecodeFlags extends JsonFlag {
  parity?: number
  precision?: number
  strict?: boolean
}

async function encode(words: string[], flags: EncodeFlags): Promise<void> {
  // Unknown options are let through to here, since `-33.9,151.2` looks like one.
  const unknown = words.find((word) => /^-[^\d.]/.test(word))
  if (unknown) throw new CommandError(`unknown option '${unknown}'`, EXIT.usage)
  const found = parseCoordinates(await readWords(words))
  if (!found.ok) throw new CommandError(found.message, EXIT.usage)
  const place = { latitude: found.latitude, longitude: found.longitude }
  const { parity, precision, chunk, space, separator } = flags
  const layout: EzcodEncodeOptions = { precision, chunk, space: SPACES[space], separator: SEPARATORS[separator] }
  const code = createEzcod({ parity }).encode(place, layout)
  reportCode(code, { ...place, precision, parity }, flags)
}

/** The parity of a code that was typed in full: the characters after its separator, or else after its place. */
function parityShownBy(text: string, precision?: number): number {
  // A strict decoder checks all the parity that it finds, and knows best which marks are only punctuation.
  const intact = createEzcod({ parity: 2 }).decode(text, { precision, strict: true })
  if (intact.ok) return intact.code.split('.')[1].length
  const characters = text.normalize('NFKC').replace(/[^\w?/\\.!]/g, '')
  const afterSeparator = /[.!]([^.!]+)[.!]*$|[.!]$/.exec(characters.replace(/^[.!]+/, ''))
  const count = afterSeparator ? (afterSeparator[1] ?? '').length : characters.length - (precision ?? DEFAULT_PRECISION)
  return Math.min(Math.max(count, 1), MAX_PARITY)
}

function describeRefusal(text: string, refusal: Refusal | BadCharacter, flags: DecodeFlags): string {
  const { parity, precision, strict } = flags
  if (refusal.reason === 'bad-character') {
    return `"${text.slice(refusal.position, refusal.end)}" does not belong at character ${refusal.position + 1} of the code`
  }
  if (refusal.reason === 'too-damaged') return describeDamage('code', `--parity ${parity}`, strict)
  const problem = `the code is ${refusal.reason.replace('-', ' ')}`
  if (strict) {
    const place = precision ? counted(precision, 'character') : 'up to 12 characters'
    return `${problem}: with --strict it needs ${place} for the place, and then all of its parity`
  }
  return `${problem}: ${refusal.reason === 'too-short' ? 'it names no place' : 'a place has at most 12 characters'}`
}

function distance(metres: number): string {
  return metres < 1000 ? `${Number(metres.toPrecision(3))} m` : `${Number((metres / 1000).toPrecision(3))} km`
}

async function decode(words: string[], flags: DecodeFlags): Promise<void> {
  const text = await readWords(words)
  const { precision, parity = parityShownBy(text, precision), strict, json } = flags
  const result = createEzcod({ parity }).decode(text, { precision, strict })
  if (!result.ok) throw refused(result, describeRefusal(text, result, { ...flags, parity }), flags)
  // Eight places are enough to stay inside the smallest cell.
  const place = `${result.latitude.toFixed(8)},${result.longitude.toFixed(8)}`
  reportReading(text, { ...result, parity }, place, flags)
  if (!json) warn(`accuracy ${distance(result.accuracy)}`)
  reportConfidence(result.confidence, flags)
}

/** An option that takes one of the names in `choices`, by default the first. */
function choiceOption(flags: string, description: string, choices: object): Option {
  const names = Object.keys(choices)
  return new Option(flags, description).choices(names).default(names[0])
}

/** Adds `ezcod` to the program. */
export function addEzcodCommand(program: Command): void {
  const encoding = 'xcodec ezcod encode 53.5,-113.8'
  const decoding = 'xcodec ezcod decode MMF BBF GC1.2U2'
  const ezcod = program
    .command('ezcod')
    .description("write and read ezpwd's EZCOD codes for places on Earth")
    .addHelpText('after', examples(encoding, decoding))
  ezcod
    .command('encode')
    .description('write a place as a code')
    .argument('[place...]', 'latitude and longitude, a geo: URI or the address of a map (default: standard input)')
    .option('-p, --parity <n>', 'parity characters, 1 to 3', parseParity, MAX_PARITY)
    .option(
      '--precision <n>',
      'characters for the place, 1 to 12; 9 are within 3.4 m',
      parsePrecision,
      DEFAULT_PRECISION,
    )
    .option('--chunk <n>', 'characters in a group', parsePrecision, 3)
    .addOption(choiceOption('--space <name>', 'between groups', SPACES))
    .addOption(choiceOption('--separator <name>', 'before the parity', SEPARATORS))
    .option('--json', 'report as JSON')
    .allowUnknownOption()
    .addHelpText('after', examples(encoding, 'xcodec ezcod encode --precision 12 --space hyphen -33.9 151.2'))
    .action(encode)
  ezcod
    .command('decode')
    .description('read a code, correct its typos, and print its latitude and longitude')
    .argument('[code...]', 'the code, with _ for an unreadable character (default: standard input)')
    .option('-p, --parity <n>', 'parity that it was written with (default: as much as it has)', parseParity)
    .option(
      '--precision <n>',
      'characters for the place (default: as . or ! shows, or else 9); --strict enforces it',
      parsePrecision,
    )
    .option('--json', 'report as JSON')
    .addOption(strictOption())
    .addHelpText('after', examples(decoding, 'xcodec ezcod decode --parity 3 --json MMF BBF GC1.2'))
    .action(decode)
}
