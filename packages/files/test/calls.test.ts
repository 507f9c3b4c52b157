// What every call promises to a program, and the rules of other systems.
import { execFileSync, spawn } from 'node:child_process'
import { chmodSync, statSync, symlinkSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { sha256 } from '#testing'
import { joinShares, repairShares, splitFile, verifyShares } from '../src/index.ts'
import { FileError, withFiles } from '../src/io.ts'
import { createPar2Files, repairPar2Files, updatePar2Files, verifyPar2Files } from '../src/par2.ts'
import { file, otherFile, temporaryFolder, workingFolder } from './folder.ts'
import { SYSTEMS, simulate } from './systems.ts'

const SHAPE = { dataShards: 2, parityShards: 1 }

const CALLS = {
  splitFile: (options) => splitFile('f', { ...SHAPE, prefix: 'new', ...options }),
  joinShares: (options) => joinShares(['.'], 'out', options),
  verifyShares: (options) => verifyShares(['.'], options),
  repairShares: (options) => repairShares(['.'], options),
  createPar2Files: (options) => createPar2Files('new', ['f'], options),
  verifyPar2Files: (options) => verifyPar2Files('f', options),
  repairPar2Files: (options) => repairPar2Files('f', options),
  updatePar2Files: (options) => updatePar2Files('f', ['f'], options),
}

async function scene() {
  const box = workingFolder()
  box.write('f', file)
  await createPar2Files('f', ['f'])
  await new Promise((resolve) => setTimeout(resolve, 15))
  box.flip('f', 5)
  box.place('f', { only: [0, 1, 2, 3] })
  return box
}

test.for(Object.entries(CALLS))('%s reports progress, and leaves the process alone', async ([, call]) => {
  await scene()
  const spies = [
    vi.spyOn(process, 'on'),
    vi.spyOn(process, 'once'),
    vi.spyOn(process.stderr, 'write'),
    vi.spyOn(process.stdout, 'write'),
  ]
  const stages = []
  const result = await simulate('linux', () => call({ onProgress: (progress) => stages.push(progress) }))
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([])
  vi.restoreAllMocks()
  expect([undefined, 'degraded', 'damaged']).toContain(result.reason)
  expect(stages[0].done).toBe(0)
  expect(stages.some(({ done }) => done > 0)).toBe(true)
})

test.for(Object.entries(CALLS))(
  '%s, aborted at any report of progress, rejects and changes nothing',
  async ([, call]) => {
    const box = await scene()
    const before = box.snapshot()
    for (let left = 0; ; left = 2 * left + 1) {
      const [controller, reason] = [new AbortController(), new Error('enough')]
      let count = 0
      const onProgress = () => count++ === left && controller.abort(reason)
      const outcome = await call({ signal: controller.signal, onProgress }).catch((error) => error)
      if (!controller.signal.aborted) return expect(left).toBeGreaterThan(0)
      expect(outcome).toBe(reason)
      expect(box.snapshot()).toEqual(before)
    }
  },
)

test('an error in a callback rejects the call, and is not taken for a bad sector', async () => {
  await scene()
  const onProgress = ({ done }) => done && JSON.parse('{')
  await expect(verifyShares(['.'], { onProgress })).rejects.toThrow(SyntaxError)
})

test('a mistake in the arguments is named', async () => {
  await expect(splitFile('f', { k: 2, m: 3 })).rejects.toThrow(/dataShards/)
  await expect(splitFile('f', { dataShards: 200, parityShards: 57 })).rejects.toThrow(/parityShards/)
  await expect(splitFile('f', { ...SHAPE, folders: 'a' })).rejects.toThrow(/folders must be an array of paths/)
  await expect(verifyShares('a')).rejects.toThrow(/paths must be an array of paths/)
  await expect(repairShares([])).rejects.toThrow(/at least one path/)
  await expect(joinShares(['a'], { force: true })).rejects.toThrow(/output must be a path/)
  await expect(verifyPar2Files('a', { workers: 2 })).rejects.toThrow(/threads/)
})

test('a problem with a file is a result with a reason', async () => {
  const box = await scene()
  box.makeFolders('empty')
  expect(await splitFile('absent', SHAPE)).toMatchObject({
    ok: false,
    reason: 'cannot-read',
    code: 'ENOENT',
    path: 'absent',
  })
  expect(await splitFile('f', { ...SHAPE, folders: ['absent'] })).toMatchObject({ ok: false, reason: 'cannot-write' })
  expect(await joinShares(['.'], 'f')).toMatchObject({ ok: false, reason: 'exists', path: 'f' })
  expect(await joinShares(['f.0_5.fec'], 'out')).toMatchObject({ ok: false, reason: 'lost' })
  expect(await verifyShares(['empty'])).toMatchObject({ ok: false, reason: 'not-found', sets: [] })
  expect(await createPar2Files('new', ['f'], { sliceSize: 6 })).toMatchObject({ ok: false, reason: 'bad-options' })
  const copy = withFiles(async (open) => open.write('f'))
  await expect(copy).rejects.toSatisfy((error) => error instanceof FileError && error.problem.reason === 'exists')
})

test('calls that run side by side in one folder do not take each other for killed runs', async () => {
  const box = workingFolder()
  const warnings = []
  const names = ['f', 'g', 'h']
  for (const name of names) box.write(name, file)
  const results = await Promise.all(
    names.map((name) => splitFile(name, { ...SHAPE, onWarning: (warning) => warnings.push(warning) })),
  )
  expect([results.map(({ ok }) => ok), warnings]).toEqual([[true, true, true], []])
})

test('ten times the sets take ten times the file operations', async () => {
  const box = workingFolder()
  async function operationsFor(sets) {
    box.empty()
    for (let i = 0; i < sets; i++) {
      const format = i % 2 ? 'zfec' : 'xcodec'
      const { names } = box.place(`f${i}`, { format, k: 2, n: 4, bytes: file.subarray(i, 500), only: [0, 1, 2] })
      if (format === 'xcodec') box.splice(names[0], 0, 40, new Uint8Array(40))
    }
    let count = 0
    expect((await simulate('linux', () => repairShares(['.'], { sync: false }), { before: () => count++ })).ok).toBe(
      true,
    )
    return count
  }
  expect(await operationsFor(400)).toBeLessThan(11 * (await operationsFor(40)))
})

test.for(SYSTEMS)('on %s, a file that is read-only is replaced, and an input is not', async (system) => {
  const box = workingFolder()
  const { names, hashes } = box.place('f')
  box.write('out', otherFile)
  box.flip(names[1], 500)
  for (const name of ['out', ...names]) chmodSync(name, 0o444)
  const on = (work) => simulate(system, work)
  expect((await on(() => joinShares(names, 'out', { force: true }))).ok).toBe(true)
  expect((await on(() => joinShares(names, names[0], { force: true }))).message).toMatch(/also an input/)
  expect((await on(() => repairShares(names))).ok).toBe(true)
  expect((await on(() => splitFile('out', { ...SHAPE, folders: [temporaryFolder().folder] }))).ok).toBe(true)
  expect(box.snapshot()).toEqual({ ...hashes, out: sha256(file) })
  expect(statSync(names[1]).mode & 0o222).toBe(0)
})

test('on macOS, a character device that may be a disk is written only by force', async () => {
  const { names } = workingFolder().place('f')
  symlinkSync('/dev/full', 'disk')
  expect(await simulate('macos', () => joinShares(names, 'disk'))).toMatchObject({ reason: 'exists' })
  expect(await simulate('macos', () => joinShares(names, 'disk', { force: true }))).toMatchObject({ code: 'ENOSPC' })
  expect((await simulate('macos', () => joinShares(names, '/dev/null'))).ok).toBe(true)
})

test.for(['cat f', 'sleep 0.3; cat f', 'true'])(
  'on macOS, the end of a named pipe is found by reading: %s',
  async (writer) => {
    const box = workingFolder()
    box.write('f', file)
    execFileSync('mkfifo', ['pipe'])
    spawn('sh', ['-c', `(${writer}) > pipe`])
    const result = await simulate('macos', () => splitFile('pipe', SHAPE))
    expect(result).toMatchObject({ ok: true, length: writer === 'true' ? 0 : file.length })
  },
)
