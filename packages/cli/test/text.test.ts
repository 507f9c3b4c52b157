import { spawnSync } from 'node:child_process'
import { base32, zbase32 } from '@x/base32'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { decodeText } from '../src/text/decode.ts'
import { ENCODINGS, encodingNamed } from '../src/text/encodings.ts'
import { expectFailure, sandbox } from './run.ts'

const hasCoreutils = /GNU coreutils/.test(spawnSync('base32', ['--version'], { encoding: 'utf8' }).stdout ?? '')

/** What `decode` makes of `input` when it arrives in pieces of `size` bytes: the bytes, or the message. */
async function decoded(name, input, { size = 1 << 16, ignoreGarbage = false } = {}) {
  const bytes = Buffer.from(input)
  const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(i * size, (i + 1) * size),
  )
  const parts = []
  const output = new WritableStream({ write: (part) => void parts.push(part) })
  try {
    await decodeText({
      encoding: encodingNamed(name),
      source: 'in',
      input: ReadableStream.from(pieces),
      output,
      ignoreGarbage,
    })
    return Buffer.concat(parts).toString('latin1')
  } catch (error) {
    return error.message
  }
}

test('a line of text goes there and back', () => {
  const { run } = sandbox()
  expect(run(['encode', 'zbase32'], 'hello, world\n')).toMatchObject({ status: 0, stdout: 'pb1sa5dxfoo8q551pt1yw\n' })
  expect(run(['decode', 'zbase32', '--text', 'pb1sa5dxfoo8q551pt1yw']).stdout).toBe('hello, world\n')
  expect(run(['encode', 'base64UrlNoPad', '-t', 'é?']).stdout).toBe('w6k_\n')
  expect(run(['encode', 'base64-mime', '-t', 'foo']).stdout).toBe('Zm9v\r\n')
})

test('--list names every encoding, and each reads its own text', async () => {
  const names = sandbox().run(['decode', '--list']).stdout.match(/^\S+/gm)
  expect(names).toEqual(ENCODINGS.map(({ name }) => name))
  const bytes = Buffer.from(seededBytes(101, 1))
  for (const { name, codec } of ENCODINGS) {
    const text = codec.encode(bytes).replace(/.{7}/g, '$&\r\n')
    expect(await decoded(name, text, { size: 5 })).toBe(bytes.toString('latin1'))
    expect(await decoded(name, `*${text}é`, { ignoreGarbage: true })).toBe(bytes.toString('latin1'))
  }
})

describe.skipIf(!hasCoreutils)('beside coreutils', () => {
  test.each([
    ['base32', '76', 600_001],
    ['base64', '76', 600_001],
    ['base64', '0', 600_002],
    ['base32', '1', 7],
    ['base32', '8', 10],
    ['base64', '76', 0],
  ])('%s -w %s is the same both ways for %i bytes', (name, width, length) => {
    const { run, write, path } = sandbox()
    const bytes = seededBytes(length, 2)
    write('file', bytes)
    const theirs = spawnSync(name, ['-w', width, path('file')]).stdout
    expect(sha256(run(['encode', name, '-w', width, 'file']).bytes)).toBe(sha256(theirs))
    expect(sha256(run(['decode', name], theirs).bytes)).toBe(sha256(bytes))
  })
})

describe.each([1, 3, 1 << 16])('in pieces of %i bytes', (size) => {
  const lines = 'MZXW6\nYTBOI======\n'
  const utf16 = (text) => Buffer.from(text, 'utf16le')

  test.each([
    ['CR LF', lines.replaceAll('\n', '\r\n')],
    ['CR', lines.replaceAll('\n', '\r')],
    ['no final newline', lines.trim()],
    ['indents, blank lines and spaces at the end', '\n\tMZXW6 \u00a0\n\n  YTBOI====== '],
    ['a byte-order mark', `\ufeff${lines}`],
    ['UTF-16', utf16(`\ufeff${lines}`)],
    ['big-endian UTF-16', utf16(`\ufeff${lines}`).swap16()],
    ['UTF-16 without a mark', utf16(lines)],
    ['two texts joined', 'MZXW6===\n\ufeffMJQXE===\n'],
  ])('text with %s is read', async (_, input) => {
    expect(await decoded('base32', input, { size })).toBe('foobar')
  })

  test.each([
    ['base32', 'MZXW6\r\n  YT!OI======', 'line 2, column 5: "!" is not a base32 symbol (-i'],
    ['base32', utf16('\ufeffMZ😀XW6YT'), 'line 1, column 3: U+1F600 is not'],
    ['base32', 'MZXW 6YTB', 'line 1, column 5: " " is not'],
    ['base32', 'mzxw6ytb', 'line 1, column 1: "m" is not a base32 symbol, though "M" is'],
    ['base32', 'MZXW6YTB\nOI\n\n', 'line 2, column 1: no base32 text has this length; it is cut short or lacks'],
    ['base32', 'M\n\nZ\n===\n===\n', 'line 3, column 1: the last symbol, "Z", has trailing bits'],
    ['base32', 'MZX=====', 'line 1, column 4: the padding has the wrong length'],
    ['base64', 'Zg=A', 'line 1, column 3: padding is out of place'],
    ['base64', 'Zm*9v', 'line 1, column 3: "*" is not'],
    ['base64-nopad', 'Zg==', 'line 1, column 3: base64-nopad has no padding'],
    ['base64', Buffer.from('Zm\xe9v', 'latin1'), 'line 1, column 3: the input is not UTF-8'],
    ['base32-lenient', 'mz x \n', 'line 1, column 5: no base32-lenient text has this length'],
    ['crockford', 'Z-Z-U-0', 'line 1, column 5: "U" is not'],
    ['saltpack62', '> 48', 'line 1, column 3: the block that starts here overflows'],
    ['base58', '2g\n0', 'line 2, column 1: "0" is not'],
  ])('%s says where and why %j is bad', async (name, input, message) => {
    expect(await decoded(name, input, { size })).toContain(`in: ${message}`)
  })
})

test('a fault is placed far into a long file, and far along a long line', async () => {
  const text = base32.encode(seededBytes(500_000, 3))
  const damaged = `${text.slice(0, 700_000)}!${text.slice(700_001)}`
  expect(await decoded('base32', damaged)).toContain('line 1, column 700001:')
  expect(await decoded('base32', damaged.replace(/.{64}/g, '$&\r\n'))).toContain('line 10938, column 33:')
})

test('--lines decodes each line by itself, up to the first bad one', () => {
  const { run } = sandbox()
  const text = ['a', 'bc', '', 'def'].map((word) => `${zbase32.encode(Buffer.from(word))}\r\n`).join('')
  expect(run(['decode', 'zbase32', '--lines'], text).stdout).toBe('abcdef')
  const result = run(['decode', 'zbase32', '--lines', '--newline'], `${text} c0\ncr`)
  expect(result.stdout).toBe('a\nbc\n\ndef\n')
  expectFailure(result, 3, /standard input: line 5, column 3: "0" is not/)
})

test('standard output gets the bytes before a fault, and a file is written only if there is none', () => {
  const { run, list, read } = sandbox()
  expect(run(['decode', 'base64'], 'Zm9v!').stdout).toBe('foo')
  expectFailure(run(['decode', 'base64', '-o', 'out'], 'Zm9v\u001b[2J'), 3, /U\+001B/)
  expect(list()).toEqual([])
  expect(run(['decode', 'base64', '-i', '-o', 'out'], 'Zm*9v').status).toBe(0)
  expect(read('out').toString()).toBe('foo')
})

test.each([
  [['encode'], '', 2, /name an encoding/],
  [['encode', 'base33'], '', 2, /no encoding called base33/],
  [['encode', 'hex', '-w', 'x'], '', 2, /whole number/],
  [['encode', 'hex', 'file', '-t', 'x'], '', 2, /not both/],
  [['decode', 'hex', '--newline'], '', 2, /needs --lines/],
  [['decode', 'hex', 'c0ffee'], '', 1, /cannot read c0ffee: no such file.*--text/],
  [['encode', 'base58'], 'x'.repeat(8193), 1, /at most 8192 bytes/],
  [['decode', 'base58'], 'x'.repeat(20_000), 3, /length limit of base58, 8192 bytes/],
])('%j fails in one line', (args, input, status, message) => {
  expectFailure(sandbox().run(args, input), status, message)
})
