import { describe, expect, it } from 'vitest'
import { expectFailure, sandbox } from './run.ts'

const DATA = '000102030405060708090a0b0c0d0e0f'
const CODE = 'yyyo-ryar-ywdy-qnyj-befo-adeq-bhix-4os'
const KEY = '9MGNE-BHHCD-MVY00-00000-MVRFN'

/** Runs a command line that is split at its spaces. */
const run = (line, input) => sandbox().run(line.split(' '), input)
const json = (line) => JSON.parse(run(`${line} --json`).stdout)

describe('code', () => {
  it('encodes hex from arguments or standard input', () => {
    expect(run(`code encode ${DATA}`)).toMatchObject({ status: 0, stdout: `${CODE}\n`, stderr: '' })
    expect(run('code encode --bits 60 --ecc 4 --raw', '0x0123 4567 89AB CDE0\r\n').stdout).toBe('yrtwk3hjixg643df\n')
    expect(json(`code encode ${DATA}`)).toEqual({ code: CODE, data: DATA, bits: 128, ecc: 5 })
  })

  it('decodes a code spread over arguments, or piped in as Windows writes it', () => {
    const clean = { status: 0, stdout: `${DATA}\n`, stderr: '' }
    const utf16 = Buffer.from(`\ufeff${CODE}\r\n`, 'utf16le')
    expect(run(`code decode ${CODE.toUpperCase().replaceAll('-', ' ')}`)).toMatchObject(clean)
    expect(run('code decode -', `\ufeff${CODE.replaceAll('-', '\u2013')}\n`)).toMatchObject(clean)
    expect(run('code decode', utf16)).toMatchObject(clean)
    expect(run('code decode', utf16.swap16())).toMatchObject(clean)
  })

  it('marks the places that it corrected', () => {
    const { status, stdout, stderr } = run('code decode yyy0 ryar ywdy qnyj bef adeq bhix 4os')
    expect([status, stdout]).toEqual([0, `${DATA}\n`])
    expect(stderr.split('\n')).toEqual([
      'xcodec: corrected 2 characters',
      'xcodec:   typed  yyy[0] ryar ywdy qnyj bef[ ] adeq bhix 4os',
      'xcodec:   read   yyy[o] ryar ywdy qnyj bef[o] adeq bhix 4os',
      `xcodec: did you mean ${CODE}`,
      '',
    ])
    expect(json(`code decode b${CODE.slice(1)}`)).toEqual({
      ok: true,
      data: DATA,
      code: CODE,
      edits: [{ kind: 'wrong', position: 0, end: 1, typed: 'b', meant: 'y' }],
      spare: 3,
    })
  })

  it('writes a 256-bit key as a long code, and reads it with a group left out', () => {
    const { code, ...details } = json(`code encode --long ${DATA}${DATA}`)
    expect(details).toEqual({ data: DATA + DATA, bytes: 32, typos: 4 })
    const { stdout, stderr } = run(`code decode --long ${code.slice(0, 10)}${code.slice(15)}`)
    expect([stdout, stderr.split('\n')[0]]).toEqual([`${DATA}${DATA}\n`, 'xcodec: corrected 4 characters'])
    expectFailure(run(`code decode ${code}`), 3, /too long.*use --long/)
    expectFailure(run(`code decode --bytes 16 ${code}`), 3, /with --bytes 16 --typos 4 it should have 50 characters/)
    expectFailure(run('code random --bits 256'), 2, /at most 150 bits, not 256: for more, use --long/)
    expectFailure(run('code random --long --ecc 3'), 2, /cannot be used with/)
  })

  it('reads the longest code from standard input, one group to a line', () => {
    const { code, data } = json('code random --bytes 1024 --typos 8 --prefix KEY')
    expect(run('code decode --bytes 1024 --typos 8 --prefix KEY', code.replaceAll('-', '\r\n')).stdout).toBe(
      `${data}\n`,
    )
  })

  it('says when the prefix is another one', () => {
    const { code } = json('code random --prefix CARD')
    expectFailure(run(`code decode --strict --prefix GIFT ${code}`), 3, /does not start with the prefix GIFT/)
  })

  it('says when nothing was left to check a code', () => {
    expect(run(`code decode ????-?${CODE.slice(6)}`).stderr).toMatch(/no parity was left/)
  })

  it('writes no control character to the terminal', () => {
    expect(run('code decode', `\x1b${CODE.slice(1)}`).stderr).toContain('[\\u001b]yyo')
  })

  it('makes fresh codes that it reads back', () => {
    const { code, data } = json('code random --bits 77')
    expect(run(`code decode --bits 77 ${code}`).stdout).toBe(`${data}\n`)
    expect(json('code random --bits 77').code).not.toBe(code)
  })

  it('writes a prefix, groups and upper case, and strictly reads them out of a sentence', () => {
    const { code } = json(`code encode --prefix Gift --group 8 --upper-case ${DATA}`)
    expect(code).toMatch(/^GIFT-YYYORYAR-YWDYQNYJ-BEFOADEQ-\w{7}$/)
    expect(run(`code decode --strict --prefix GIFT "${code}".`)).toMatchObject({ stdout: `${DATA}\n`, stderr: '' })
  })

  it('avoids the words in a file', () => {
    const box = sandbox()
    box.write('words.txt', `\ufeff${[...'ybndrfg8ejkmcpqxot1uwisza345769'].join('\r\n')}\r\n`)
    expect(box.run('code random --bits 5 --ecc 0 --avoid words.txt'.split(' ')).stdout).toBe('h\n')
  })

  it('reports a rejection as JSON too', () => {
    const { status, stdout } = run('code decode --json yyyo')
    expect([status, JSON.parse(stdout)]).toEqual([3, { ok: false, reason: 'too-short' }])
  })
})

describe('rskey', () => {
  it('encodes text and hex', () => {
    expect(run('rskey encode --size 12 --text', 'Mag.1ckπ\n').stdout).toBe(`${KEY}\n`)
    expect(json('rskey encode -p 3 -g 0 380ec132b31f5c33')).toEqual({
      code: '707C2CMK3WE36K8Y',
      data: '380ec132b31f5c33',
      size: 8,
      parity: 3,
    })
  })

  it('decodes, with the places and the confidence of a correction', () => {
    expect(run(`rskey decode -s 12 ${KEY}`)).toMatchObject({ stdout: '4d61672e31636bcf80000000\n', stderr: '' })
    const { stdout, stderr } = run('rskey decode -s 12 --text 9_GNE BHH_D MVY00 00X00 MVRFN')
    expect(stdout).toBe('Mag.1ckπ\n')
    expect(stderr).toMatch(/9\[_\]GNE BHH\[_\]D MVY00 00\[X\]00 MVRFN.*confidence 20%/s)
    expect(json(`rskey decode -s 12 --text ${KEY}`)).toMatchObject({ text: 'Mag.1ckπ', confidence: 100, edits: [] })
  })

  it('suggests no parity for a key that came with none', () => {
    expect(run(`rskey decode -s 12 ${KEY.slice(0, -6)}`).stderr).toMatch(/^xcodec: confidence 0%[^\n]*\n$/)
  })
})

describe('ezcod', () => {
  it.each(['-33.9,151.2', '-33.9 151.2', '-33.9, 151.2', '-- -33.9 151.2', '(\u221233.9; +151.2)', '33.9°S 151.2 e'])(
    'encodes %s',
    (place) => expect(run(`ezcod encode ${place}`).stdout).toBe('F2Y VGM 8U3.K07\n'),
  )

  it('takes options on either side of the place, and a place from standard input', () => {
    const line =
      'ezcod encode -p 3 -44.595042388,149.045955464 --precision 10 --chunk 4 --separator bang --space hyphen'
    expect(run(line).stdout).toBe('F21F-74UYJ3!1UF\n')
    expect(run('ezcod encode', '53.5,-113.8\r\n').stdout).toBe('R3U 06B MJ3.JXR\n')
  })

  it('prints a place that encodes as the same code, at the finest precision', () => {
    const { stdout, stderr } = run('ezcod decode mmf-bbf-Xc1-a16.1vd')
    expect(stderr).toMatch(/\[X\]c1.*accuracy 0.0204 m.*confidence 34%/s)
    expect(run('ezcod encode --precision 12', stdout).stdout).toBe('MMF BBF GC1 A16.1VD\n')
  })

  it('reads a code out of a sentence, and enforces only a precision that is given', () => {
    for (const text of ['(MMF BBF GC1.2U2).', 'MMF_BBF_GC1_2U2.', 'MMF.BBF.GC1.2U2']) {
      expect(json(`ezcod decode --strict ${text}`)).toMatchObject({ parity: 3, code: 'MMF BBF GC1.2U2' })
    }
    expect(json('ezcod decode "MMF BBF GC7.2U2."')).toMatchObject({ parity: 3, confidence: 34 })
    expect(json('ezcod decode --strict MMF BBF GC1 A16.1VD')).toMatchObject({ precision: 12 })
  })

  it('takes the parity from the code unless it is given', () => {
    expect(json('ezcod decode R3U 1JU QUY.0')).toMatchObject({ parity: 1, confidence: 100 })
    expect(json('ezcod decode --precision 6 P487X7RU')).toMatchObject({ parity: 2, confidence: 100, precision: 6 })
    expect(json('ezcod decode -p 3 MMF BBF GC1.2')).toMatchObject({ confidence: 34, code: 'MMF BBF GC1.2U2' })
  })
})

it.each(
  [
    ['code decode yyyo', 3, /too short: with --bits 128 --ecc 5 it should have 31 characters/],
    [`code decode --max-errors 0 b${CODE.slice(1)}`, 3, /too damaged to read with .* --max-errors 0/],
    ['code decode', 3, /far too long/, 'y'.repeat(100_000)],
    ['code decode', 3, /not UTF-8 or UTF-16/, Buffer.from('yyyo\x96ryar', 'latin1')],
    ['code encode', 2, /no data/, ''],
    ['code encode abc', 2, /odd number/],
    ['code encode --bits 7 ff', 2, /rest must be zero/],
    ['code encode --bits 80 ff', 2, /takes 10 bytes of data, not 1/],
    [`code encode ${DATA}${DATA}`, 2, /at most 150 bits/],
    ['code random --ecc 6', 2, /room for --ecc 5 at most/],
    ['rskey encode hello', 2, /with --text/],
    ['rskey encode -s 1 abcd', 2, /more than --size 1/],
    [`rskey decode ${KEY}`, 2, /--size/],
    [`rskey decode -s 17 ${KEY}`, 2, /room for 16 bytes/],
    [`rskey decode -s 11 ${KEY}`, 3, /too long/],
    ['rskey decode -s 1 -p 2 --text X4_T', 3, /not UTF-8/],
    ['ezcod encode -91,0', 2, /latitude must be a number from -90 to 90, got -91/],
    ['ezcod encode 53,5,113', 2, /ambiguous, because a comma may be a decimal comma/],
    ['code decode --strict abcd-efgh-ijkm-nopq-rstu-wxyy-yy??-???', 3, /--strict corrects nothing/],
    ['code decode --max-errors 0 t9c-fope-xk5g-eegi-7kqk-g1g8-kace-pcs.', 3, /too short/],
    [`code decode ${CODE}!`, 3, /a final \? or ! counts as an unreadable character/],
    [`code decode --prefix GIFT --strict ${CODE}`, 3, /not valid as typed with .* --prefix GIFT/],
    ['code random --prefix GIFT_', 2, /prefix must be/],
    ['code random --raw --group 5', 2, /cannot be used with/],
    ['code random --avoid words.txt', 1, /cannot read words.txt/],
    ['rskey decode --strict -s 12 9MGNE-MVY00-00000-MVRFN', 3, /too short: .* 25 characters/],
    ['ezcod decode --strict Paris', 3, /too short: with --strict/],
    ['ezcod decode --strict --precision 9 5Y T1X EGB.83U', 3, /too short: with --strict it needs 9 characters/],
    ['ezcod encode -53S 1E', 2, /both a sign and a hemisphere/],
    ['ezcod encode -1,2 --jsn', 2, /unknown option '--jsn'/],
    ['ezcod decode MMF#', 3, /"#" does not belong at character 4/],
    ['ezcod decode U9V GPE UEM.UL', 3, /too damaged to read with --parity 2/],
  ].map(([line, status, message, input]) => ({ line, status, message, input })),
)('names what is wrong with $line', ({ line, status, message, input }) =>
  expectFailure(run(line, input), status, message),
)
