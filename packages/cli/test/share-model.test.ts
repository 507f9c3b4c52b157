// Random folders and random commands, checked against what the library can restore from the same files.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { backups, FORMATS } from './backups.ts'

const set = fc.record({
  stem: fc.constantFrom('x/a', 'x/b', 'y/a', 'y/c'),
  format: fc.constantFrom('xcodec', 'zfec'),
  k: fc.integer({ min: 1, max: 3 }),
  n: fc.constantFrom(4, 7),
  length: fc.constantFrom(600, 30_000),
})
const harm = fc.record({
  kind: fc.constantFrom(
    'lose',
    'lose',
    'rename',
    'double',
    'cut',
    'insert',
    'remove',
    'append',
    'flip',
    'header',
    'deny',
  ),
  file: fc.nat(),
  other: fc.nat(),
  at: fc.nat(),
})
const command = fc.record({
  name: fc.constantFrom('repair', 'repair', 'repair', 'join', 'verify', 'split'),
  force: fc.boolean(),
  choice: fc.option(fc.nat(), { freq: 2 }),
})

function layOut(box, shapes) {
  for (const folder of ['x', 'y']) mkdirSync(box.path(folder))
  return shapes.map(({ stem, length, ...shape }, i) => {
    const bytes = seededBytes(length, i + 1)
    const identity = shape.format === 'xcodec' && { blockSize: 2048, setId: seededBytes(16, i + 1) }
    return { ...shape, ...box.place(stem, { ...shape, ...identity, bytes }), identity, bytes }
  })
}

/** Returns the names that may not be read. */
function damage(box, sets, harms) {
  const names = sets.flatMap((set) => set.names)
  const denied = []
  for (const { kind, file, other, at } of harms) {
    const name = names[file % names.length]
    if (!existsSync(box.path(name))) continue
    const offset = at % (box.read(name).length + 1)
    const actions = {
      lose: () => rmSync(box.path(name)),
      rename: () => renameSync(box.path(name), box.path(names[other % names.length])),
      double: () => box.write(names[other % names.length], box.read(name)),
      cut: () => box.splice(name, offset, Infinity),
      insert: () => box.splice(name, offset, 0, seededBytes(1 + (other % 99), at + 1)),
      remove: () => box.splice(name, offset, 1 + (other % 99)),
      append: () => box.splice(name, Infinity, 0, '\n'),
      flip: () => box.flip(name, offset),
      header: () => box.flip(name, at % 40),
      deny: () => denied.push(name),
    }
    actions[kind]()
  }
  return denied
}

/** For zfec's format only whole shares count, since nothing shows which bytes of a damaged one are right. */
function isRestorable(box, { format, k, n, identity, shares, bytes }) {
  const files = box.snapshot()
  if (format === 'zfec') {
    const whole = new Set(shares.map((share) => sha256(share)).filter((hash) => Object.values(files).includes(hash)))
    return whole.size >= k
  }
  const { data } = FORMATS.xcodec.join(Object.keys(files).map(box.read), {
    set: { dataShards: k, parityShards: n - k, ...identity },
  })
  return data !== undefined && sha256(data) === sha256(bytes)
}

function setWrittenBySplit(box, stem, bytes) {
  const names = [0, 1, 2, 3].map((i) => `${stem}.${i}_4.fec`)
  const { data, set, margin } = FORMATS.xcodec.join(names.map(box.read))
  expect([sha256(data), margin]).toEqual([sha256(bytes), 2])
  return { format: 'xcodec', k: 2, n: 4, identity: set, bytes, names, shares: names.map(box.read) }
}

function runCommand(box, sets, denied, { name, force, choice }) {
  const run = (...args) => box.runFaulty({ denied }, args)
  const listed =
    choice === null || name === 'split' ? [] : JSON.parse(run('verify', '--json', 'x', 'y').stdout || '{}').sets
  const id = listed?.[choice % listed.length]?.id
  const flags = [...(id ? ['--set', id] : []), ...(force && name !== 'verify' ? ['-f'] : [])]
  if (name === 'split') {
    // With -f, split is told to overwrite whatever has its names, so there it gets a prefix of its own.
    const [stem, bytes] = [
      force ? `x/new${sets.length}` : sets[0].names[0].slice(0, 3),
      seededBytes(900, sets.length + 1),
    ]
    box.write('source', bytes)
    const result = run('split', ...flags, '-k2', '-m4', '-p', stem, 'source')
    rmSync(box.path('source'))
    if (result.status === 0) sets.push(setWrittenBySplit(box, stem, bytes))
    return result
  }
  return run(name, ...flags, ...(name === 'join' ? ['-o', '-'] : []), 'x', 'y')
}

test('no command makes a file unrestorable, and exit 0 means right bytes', { timeout: 900_000 }, () => {
  const seen = { repaired: 0, joined: 0, declined: 0 }
  const scene = [
    fc.array(set, { minLength: 1, maxLength: 3 }),
    fc.array(harm, { maxLength: 8 }),
    fc.array(command, { minLength: 1, maxLength: 3 }),
  ]
  fc.assert(
    fc.property(...scene, (shapes, harms, commands) => {
      const box = backups()
      const sets = layOut(box, shapes)
      const denied = damage(box, sets, harms)
      let hasCopiedUnverified = false
      for (const step of commands) {
        const before = box.snapshot()
        const restorable = sets.filter((set) => isRestorable(box, set))
        const { status, stderr, stdout, bytes } = runCommand(box, sets, denied, step)
        const after = box.snapshot()
        const context = `${step.name}: ${status}\n${step.name === 'join' ? '' : stdout}${stderr}`
        expect(stderr, context).toMatch(/^(xcodec: (?!.*(undefined|Error)).*\n)*$/)
        expect(
          restorable.filter((set) => !isRestorable(box, set)).map(({ names }) => names[0]),
          context,
        ).toEqual([])
        for (const name of denied) if (before[name]) expect(after[name], context).toBe(before[name])
        if (step.name === 'join' || step.name === 'verify') expect(after, context).toEqual(before)

        const changed = Object.keys(after).filter((name) => after[name] !== before[name])
        const rightShares = sets.flatMap(({ shares }) => shares.map((share) => sha256(share)))
        // zfec's format cannot always tell, and then the command must say so.
        const isVouchedFor = !stderr.includes('unverified') && !hasCopiedUnverified
        // That warning says that the new shares will pass for healthy from then on.
        hasCopiedUnverified ||= stderr.includes('copied into the new shares')
        if (step.name === 'join' && status === 0 && isVouchedFor) {
          expect(
            sets.map((set) => sha256(set.bytes)),
            context,
          ).toContain(sha256(bytes))
          seen.joined++
        }
        if (step.name === 'repair') {
          if (isVouchedFor)
            expect(rightShares, context).toEqual(expect.arrayContaining(changed.map((name) => after[name])))
          // Without -f, no whole share is ever replaced.
          if (!step.force)
            expect(
              changed.filter((name) => rightShares.includes(before[name])),
              context,
            ).toEqual([])
          if (status === 0 && step.choice === null) {
            expect(box.runFaulty({ denied }, ['verify', '-q', 'x', 'y']), context).toMatchObject({
              status: 0,
              stdout: '',
            })
          }
          seen[status === 0 ? 'repaired' : 'declined'] += status === 0 ? changed.length : 1
        }
      }
    }),
    { numRuns: Number(process.env.XCODEC_RUNS ?? 60), endOnFailure: true },
  )
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(2)
})
