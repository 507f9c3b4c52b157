import { activeEngine, createPar2, repairPar2, verifyPar2 } from '@x/par2'
import vectors from '../../../../packages/par2/test/vectors/par2.json'
import { flipped, fromHex, seededBytes } from './bytes.ts'
import { matches, same } from './compare.ts'

const fromBase64 = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0))

export async function check() {
  for (const set of vectors.sets) {
    const files = set.files.map(({ name, hex, length, seed }) => ({
      name,
      data: hex === undefined ? seededBytes(length, seed) : fromHex(hex),
    }))
    const par2 = Object.entries(set.par2).map(([name, text]) => ({ name, data: fromBase64(text) }))
    matches(set.name, await verifyPar2(par2, files), { ok: true, lostSlices: 0 })
    const [first, ...others] = files
    const found = [{ name: first.name, data: flipped(first.data, [3]) }, ...others]
    matches(`${set.name}, repaired`, await repairPar2(par2, found), { ok: true, repaired: [first] })
  }

  const { files, par2 } = vectors.sets[0]
  const input = { name: files[0].name, data: seededBytes(files[0].length, files[0].seed) }
  const created = await createPar2([input], { name: 'set', sliceSize: 1024, recoverySlices: 3 })
  // Only the last packet, which names the creator, differs.
  const CREATOR_BYTES = 84
  for (const { name, data } of created.files) {
    same(name, data.subarray(0, -CREATOR_BYTES), fromBase64(par2[name]).subarray(0, data.length - CREATOR_BYTES))
  }
  return activeEngine()
}
