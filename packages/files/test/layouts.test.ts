// Every way in which the names of a small set can hold its shares.
import { linkSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { repairShares, verifyShares } from '../src/index.ts'
import { workingFolder } from './folder.ts'

const bytes = seededBytes(300, 1)

function* layoutsOf(names, choices) {
  for (let number = 0; number < choices.length ** names; number++) {
    yield Array.from({ length: names }, (_, i) => choices[Math.floor(number / choices.length ** i) % choices.length])
  }
}

const eachOf = (kinds, count) => [
  'absent',
  ...kinds.flatMap((kind) => Array.from({ length: count }, (_, i) => `${kind} ${i}`)),
]

/** Lays out files first, so that a hard link can be made to any of them. Returns the good shares among them. */
function layOut(box, { names, shares }, layout) {
  box.empty()
  const entries = layout.map((choice, i) => [names[i], ...choice.split(' ')])
  for (const [name, kind, index] of entries) {
    if (kind === 'good') box.write(name, shares[index])
    if (kind === 'damaged') box.write(name, shares[index].with(-20, ~shares[index].at(-20)))
  }
  for (const [name, kind, index] of entries) {
    if (kind === 'symlink') symlinkSync(names[index] === name ? 'nowhere' : names[index], name)
    if (kind === 'hardlink' && /^(good|damaged)/.test(layout[index])) linkSync(names[index], name)
  }
  return new Set(entries.filter(([, kind]) => kind === 'good').map(([, , index]) => index))
}

async function expectRepairs(k, n, choices, every = 1) {
  const box = workingFolder()
  const set = box.place('f', { k, n, bytes })
  let [number, repaired] = [0, 0]
  for (const layout of layoutsOf(n, choices)) {
    if (number++ % every || layout.filter((choice) => choice.startsWith('good')).length < k) continue
    if (layOut(box, set, layout).size < k) continue
    const { ok, message } = await repairShares(['.'], { force: true, sync: false })
    const verified = await verifyShares(['.'])
    expect([ok, verified.health], `${layout}: ${message}`).toEqual([true, 'healthy'])
    const held = new Set(set.names.filter((name) => box.list().includes(name)).map((name) => sha256(box.read(name))))
    expect(held, `${layout}`).toEqual(new Set(Object.values(set.hashes)))
    repaired++
  }
  return repaired
}

test('one repair by force puts every layout of good and damaged shares of a 2-of-4 set right', {
  timeout: 900_000,
}, async () => {
  expect(await expectRepairs(2, 4, eachOf(['good', 'damaged'], 4))).toBeGreaterThan(3000)
})

// XCODEC_EVERY=1 tries all 161,051 layouts, which takes a quarter of an hour.
test('and those of a 2-of-5 set', { timeout: 3_600_000 }, async () => {
  expect(
    await expectRepairs(2, 5, eachOf(['good', 'damaged'], 5), Number(process.env.XCODEC_EVERY ?? 101)),
  ).toBeGreaterThan(500)
})

test('and every layout of a 1-of-3 set whose names may be links to each other', { timeout: 900_000 }, async () => {
  expect(await expectRepairs(1, 3, eachOf(['good', 'damaged', 'symlink', 'hardlink'], 3))).toBeGreaterThan(1000)
})
