import { spawnSync } from 'node:child_process'
import { base32, zbase32 } from '@x/base32'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { decodeText } from '../src/text/decode.ts'
import { encodeText } from '../src/text/encode.ts'
import { ENCODINGS, encodingNamed } from '../src/text/encodings.ts'
import { expectFailure, sandbox } from './run.ts'

const hasCoreutils = /GNU coreutils/.test(spawnSync('base32', ['--version'], { encoding: 'utf8' }).stdout ?? '')

/** An input that gives `bytes` in pieces of `size`, and an output that collects what it is given. */
function pipesOf(bytes, size) {
  let at = 0
  const parts = []
  const read = async (into) => {
    const count = bytes.copy(into, 0, at, at + size)
    at += count
    return count
  }
  const write = async (part) => void parts.push(Buffer.from(part))
  return { input: { name: 'in', read }, output: { write }, result: () => Buffer.concat(parts).toString('latin1') }
}

/** What `decode` makes of `text` when it arrives in pieces of `size` bytes: the bytes, or the message. */
async function decoded(name, text, { size = 1 << 16, ignoreGarbage = false } = {}) {
  const { input, output, result } = pipesOf(Buffer.from(text), size)
  try {
    await decodeText({ encoding: encodingNamed(name), input, output, ignoreGarbage })
    return result()
  } catch (error) {
    if (error.exitCode !== 3) throw error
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
  for (const encoding of ENCODINGS) {
    const { name, codec } = encoding
    const bytes = Buffer.from(seededBytes(name === 'ulid' ? 16 : 101, 1))
    const { input, output, result } = pipesOf(bytes, 7)
    await encodeText({ encoding, input, output, width: 0 })
    expect(result()).toBe(codec.encode(bytes))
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
    ['base32', 'MZXW6\r\n  YT!OI======', 'line 2, column 5: "!" is not a base32 symbol'],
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

const pem = (body, label = 'CERTIFICATE') => `-----BEGIN ${label}-----\n${body}\n-----END ${label}-----\n`
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxMjM0In0.c2lnbmF0dXJl'

describe.each([
  [1, false],
  [1 << 16, false],
  [1 << 16, true],
])('pasted text in pieces of %i bytes, with -i %s', (size, ignoreGarbage) => {
  test.each([
    ['base64', pem('aGVsbG8h')],
    ['base64-lenient', pem('aGVs\nbG8h')],
    ['base64-mime', pem('aGVs\nbG8h').replaceAll('\n', '\r\n')],
    ['base64', `\n\nsubject=CN = a\nBag Attributes\n${pem('aGVsbG8h')}Sent from my phone`],
    ['base64', `Certificate\n${pem('aGVsbG8h')}`],
    ['base64', `\r\nRootCA2\r\nx509\r\n${pem('aGVsbG8h')}`],
    ['base64', pem('aGVs\nbG8h').replaceAll('\n', ' ')],
    ['base64', JSON.stringify({ private_key: pem('aGVs\nbG8h') })],
    ['base64', pem('Version: 1.2\nComment: a\n\naGVsbG8h\n=AbCd', 'PGP MESSAGE')],
    ['base64', '---- BEGIN SSH2 PUBLIC KEY ----\nComment: "a"\naGVsbG8h\n---- END SSH2 PUBLIC KEY ----'],
    ['base64', 'data:image/jpeg;base64,aGVsbG8h'],
    ['base64', 'data:;base64,aGVsbG8h\n'],
    ['base64-lenient', ' "data:text/plain; charset=utf-8;BASE64,aGVsbG8h"\n'],
    ['base64', '"aGVs\\nbG8h",'],
    ['base64', "b'aGVsbG8h'"],
    ['base32', '“NBSWY3DPEE======”'],
    ['hex', '0x68, 0x65, 0x6c,\n0x6C, 0x6f, 0X21,\n'],
    ['hex', '68:65:6c:\n    6c:6f:21'],
    ['hex', '0x68656c6c6f21'],
    ['hex', '6865 6c6c  6f21'],
    ['base16', '68-65-6C-6C-6F-21'],
    ['hex', '"\\x68\\x65\\x6c\\x6c\\x6f\\x21"'],
    ['hex', '[0x68,0x65,0x6c,0x6c,0x6f,0x21]'],
    ['hex', 'unsigned char a[] = {\n  0x68, 0x65, 0x6c, 0x6c, 0x6f, 0x21\n};\nunsigned int a_len = 6;\n'],
  ])('%s reads %j', async (name, text) => {
    expect(await decoded(name, text, { size, ignoreGarbage })).toBe('hello!')
  })

  test.each([
    ['base64', 'Pz8_Pz8_', /column 4: "_" is not a base64 symbol; base64url reads this text$/],
    ['base64', 'Pz8-Pz8-Pz8-Pz8-\n', /base64url reads/],
    ['base64-nopad', 'Pz8_Pw', /base64url-nopad reads/],
    ['base64url', 'Pz8/Pz8/Pz8/Pz8/', /; base64 reads/],
    ['base64', 'Pz8/Pz8_', /base64-lenient reads/],
    ['base64', 'aGk', /lacks its padding; base64-nopad reads/],
    ['base64-nopad', 'Zg==Zg==', /has no padding/],
    ['base32-lenient', 'JBSWY3DPEHPK3PX0', /column 16: "0" is not a base32-lenient symbol; should it be "O"\?$/],
    ['base32', 'JB1WY3DP', /should it be "I"/],
    ['base32', 'mzxw6', /column 1: .*lower case; base32-lenient reads/],
    ['base32', 'jbsw ehpk', /lower case; base32-lenient reads/],
    ['base32', 'MZXW6YTＢ', /U\+FF22 .* should it be "B"/],
    ['base32', 'aGVsbG8h+w==', /may be in base64$/],
    ['base32', 'CPNMUOJ1E8099===', /not a base32 symbol/],
    ['base58', '2g0', /should it be "o"/],
    ['crockford', '01ARZ3NDEKTSV4RRFFQ69G5FAV', /ulid reads/],
    ['hex', 'MZXW6YTBOI======', /may be in base32$/],
    ['hex', 'SGVs', /not a hex symbol/],
    ['hex', '8:0:27', /column 1: "8" has an odd number of hex digits/],
    ['hex', '[104, 105]', /is not a hex symbol$/],
    ['hex', '0x123, 0x456', /column 1: "0x123" has an odd number/],
    ['hex', '68 65 6', /column 7: .*odd number/],
    ['hex', '00000000: 6869 0a  hi.', /hex dump/],
    ['hex', '0000000 68 69\n0000002', /hex dump/],
    ['hex', 'sha256:6869', /label/],
    ['hex', '{0x68, 0x69', /no closing bracket/],
    ['hex', '{0x68}, {0x69}', /one list at a time/],
    ['base64', JWT, /JWT.*base64url-nopad/],
    ['base64-lenient', JWT, /JWT/],
    ['base32-lenient', 'otpauth://totp/A:b?secret=JBSWY3DP&issuer=A', /otpauth: URL.*secret.*base32-lenient/],
    ['base64', 'https://example.com/aGVs', /is a URL/],
    ['base64', 'aGk%3D', /column 4: "%3D" is "=" in a URL/],
    ['base64', 'aGk\\u003d', /JSON/],
    ['base64', '{"data":"aGVsbG8h"}', /label/],
    ['base64', 'Authorization: Basic aGVsbG8h', /label/],
    ['base64', '<img src="data:image/png;base64,aGVsbG8h">', /label|inside other text/],
    ['base64', 'url(data:image/png;base64,aGVsbG8h)', /inside other text/],
    ['base64', 'data:text/plain,hell', /not in base64/],
    ['base64-lenient', 'ssh-ed25519 AAAAC3Nz me', /SSH public key/],
    ['base64', '-----BEGIN KEY-----\naGVs', /line 2, column 5: .*no END line/],
    ['base64', pem('aGVs') + pem('bG8h'), /line 4, column 1: a second PEM block/],
    ['base64-lenient', `aGVs\n${pem('bG8h')}`, /line 2, column 1: .*out of place/],
    ['base32-lenient', pem('aGVs'), /PEM block, which base64 reads/],
    ['hex', 'data:image/png;base64,aGVs', /data: URL, which base64 reads/],
  ])('%s names the cause in %j', async (name, text, hint) => {
    const message = await decoded(name, text, { size, ignoreGarbage })
    expect(message).toMatch(hint)
    expect(message).not.toContain('-i ')
  })
})

test.each([
  ['base64', 'aGVs bG8h', true],
  ['base64', 'aGVs-bG8h', true],
  ['base64', '> aGVs\n> bG8h', true],
  ['base32', 'NBSW.Y3DP.EE==.====', true],
  ['base64', 'aGVs*bG8h!', false],
  ['base64', '-----\naGVsbG8h\n-----', true],
  ['base32', 'secret: NBSWY3DPEE======', false],
  ['hex', '%68%65%6c%6c%6f%21', false],
  ['hex', '68h 65h 6ch 6ch 6fh 21h', false],
])('-i reads %s in %j, and is suggested only for separators', async (name, text, isSuggested) => {
  expect(await decoded(name, text, { ignoreGarbage: true })).toBe('hello!')
  const message = await decoded(name, text)
  expect(message).toContain('is not a')
  expect(message.endsWith('(-i skips separators)')).toBe(isSuggested)
})

test('wrappers are read around long text', async () => {
  const bytes = Buffer.from(seededBytes(200_001, 4))
  const texts = [
    ['base64', pem(bytes.toString('base64').replace(/.{64}/g, '$&\n'))],
    ['base64', `data:image/png;base64,${bytes.toString('base64')}`],
    ['hex', `0x${bytes.toString('hex')}`],
    ['hex', `{${Array.from(bytes, (byte) => `0x${byte.toString(16)}`).join(', ')}}`],
  ]
  for (const [name, text] of texts) {
    expect(sha256(Buffer.from(await decoded(name, text, { size: 50_001 }), 'latin1'))).toBe(sha256(bytes))
  }
})

test('a ULID is the bytes of its UUID', () => {
  const { shell } = sandbox()
  const [ulid, uuid] = ['01ARZ3NDEKTSV4RRFFQ69G5FAV', '01563e3a-b5d3-d676-4c61-efb99302bd5b']
  expect(shell(`xcodec decode hex -t ${uuid} | xcodec encode ulid`).stdout).toBe(`${ulid}\n`)
  expect(shell(`xcodec decode ulid -t ${ulid} | xcodec encode hex`).stdout).toBe(`${uuid.replaceAll('-', '')}\n`)
})

test('without WebAssembly, the text is the same', () => {
  const { shell, write } = sandbox()
  write('file', seededBytes(300_001, 5))
  write('bare.cjs', 'delete globalThis.WebAssembly')
  const bare = '"$NODE" -r ./bare.cjs "$XCODEC"'
  const script = `xcodec encode base32 -w 76 -o text file && ${bare} encode base32 -w 76 file | cmp - text`
  expect(shell(`${script} && ${bare} decode base32 text | cmp - file`)).toMatchObject({ status: 0, stderr: '' })
})

test('a fault is placed far into a long file, and far along a long line', async () => {
  const text = base32.encode(seededBytes(500_000, 3))
  const damaged = `${text.slice(0, 700_000)}!${text.slice(700_001)}`
  expect(await decoded('base32', damaged)).toContain('line 1, column 700001:')
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    expect(await decoded('base32', damaged.replace(/.{76}/g, `$&${lineEnd}`))).toContain('line 9211, column 41:')
  }
  // The fast path hands over just before the space, which must not pass for an indent.
  expect(await decoded('base32', `${text.slice(0, 8)} ${text.slice(0, 1023)}`)).toContain('line 1, column 9:')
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
  [['encode', 'ulid'], 'x'.repeat(15), 1, /exactly 16 bytes/],
  [['encode', 'ulid'], 'x'.repeat(36), 1, /exactly 16 bytes/],
  [['decode', 'ulid'], '0'.repeat(25), 3, /no ulid text has this length/],
  [['decode', 'ulid'], '8'.repeat(26), 3, /overflows/],
  [['decode', 'base58'], 'x'.repeat(20_000), 3, /length limit of base58, 8192 bytes/],
])('%j fails in one line', (args, input, status, message) => {
  expectFailure(sandbox().run(args, input), status, message)
})
