// The sets in vectors/par2.json were written by par2cmdline 0.8.1 and ParPar 0.4.6.
import { describe, expect, test } from 'vitest'
import { expectedEngine, fromHex, seededBytes, toHex } from '#testing'
import { activeEngine, createPar2, verifyPar2 } from '../src/index.ts'
import { md5, packetsOf } from './packets.ts'
import { damaged, expectRepair, states } from './sets.ts'
import vectors from './vectors/par2.json'

const FLAGS = { s: 'sliceSize', b: 'sliceCount', c: 'recoverySlices', f: 'firstExponent', n: 'volumes' }

function optionsOf(command) {
  const options = { name: 'set.par2', volumeSizes: command.includes('-u') ? 'uniform' : undefined }
  for (const [, flag, value] of command.join(' ').matchAll(/ -([sbcfn])(\d+)/g)) options[FLAGS[flag]] = Number(value)
  return options
}

function withoutCreator(files) {
  const hex = (data) => packetsOf(data).map(({ type, whole }) => (type === 'Creator' ? type : toHex(whole)))
  return Object.fromEntries(files.map(({ name, data }) => [name, hex(data)]))
}

test('runs on the expected engine', () => expect(activeEngine()).toBe(expectedEngine))

describe.each(vectors.sets)('$name', (set) => {
  const files = set.files.map(({ name, hex, length, seed }) => ({
    name,
    data: hex === undefined ? seededBytes(length, seed) : fromHex(hex),
  }))
  const par2 = Object.entries(set.par2).map(([name, text]) => ({ name, data: Buffer.from(text, 'base64') }))

  test('verifies', async () => {
    expect(files.map(({ data }) => toHex(md5(data)))).toEqual(set.files.map((file) => file.md5))
    const result = await verifyPar2(par2, files)
    expect(result).toMatchObject({ ok: true, lostSlices: 0, availableSlices: result.sliceCount })
    expect(states(result)).toEqual(Object.fromEntries(files.map(({ name }) => [name, 'intact'])))
    expect(result.volumes.filter((volume) => volume.damaged)).toEqual([])
  })

  test('repairs each file, without the index', async () => {
    for (const file of files) {
      const others = files.filter((other) => other !== file)
      const left = file.data.length ? [damaged(file, file.data.length - 1)] : []
      await expectRepair(par2.slice(1), [...others, ...left], [file])
    }
  })

  test.runIf(set.command[0] === 'par2').each([undefined, 1])(
    'writes the same packets, memoryLimit %s',
    async (memoryLimit) => {
      const created = await createPar2(files, { ...optionsOf(set.command), memoryLimit })
      expect(withoutCreator(created.files)).toEqual(withoutCreator(par2))
    },
  )

  for (const { zeroedSlices, deletedPar2 } of set.damage ?? []) {
    test(`repairs slices ${zeroedSlices}, on which par2cmdline aborts`, async () => {
      const data = Uint8Array.from(files[0].data)
      for (const slice of zeroedSlices) data.fill(0, 16 * slice, 16 * slice + 16)
      const left = par2.filter(({ name }) => !deletedPar2.includes(name))
      const found = [{ name: files[0].name, data }]
      expect(await verifyPar2(left, found)).toMatchObject({ repairable: true, lostSlices: zeroedSlices.length })
      await expectRepair(left, found, files)
    })
  }
})
