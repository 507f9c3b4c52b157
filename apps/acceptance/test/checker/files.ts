import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { joinShares, repairShares, splitFile, verifyShares } from '@x/files'
import { createPar2Files, repairPar2Files, verifyPar2Files } from '@x/files/par2'
import { flipped, seededBytes } from './bytes.ts'
import { matches, same } from './compare.ts'

async function checkShares(root, format) {
  const [file, data] = [join(root, format), seededBytes(100_000, 1)]
  const folders = ['a', 'b', 'c'].map((disk) => `${file}-${disk}`)
  for (const folder of folders) mkdirSync(folder)
  writeFileSync(file, data)
  const { paths } = await splitFile(file, { dataShards: 3, parityShards: 3, folders, format })
  const lost = readFileSync(paths[1])
  for (const path of [paths[1], paths[4]]) rmSync(path)
  matches('verify', await verifyShares(folders), { ok: false, reason: 'degraded' })
  matches('join', await joinShares(folders, file), { ok: false, reason: 'exists' })
  matches('join by force', await joinShares(folders, file, { force: true }), { ok: true, length: data.length })
  same('the file', readFileSync(file).equals(data), true)
  matches('repair', await repairShares(folders), { ok: true })
  same('the share', readFileSync(paths[1]).equals(lost), true)
  matches('verify again', await verifyShares(folders, { strict: true }), { ok: true })
}

// Large enough for the worker thread to be started, which has a file of its own in the package.
async function checkPar2(root) {
  const [file, data] = [join(root, 'film'), seededBytes(17_000_000, 2)]
  writeFileSync(file, data)
  matches('create', await createPar2Files(file, [file], { threads: 2 }), { ok: true, recoverySlices: 100 })
  writeFileSync(file, flipped(data, [3]))
  matches('verify', await verifyPar2Files(file), { ok: false, repairable: true, lostSlices: 1 })
  matches('repair', await repairPar2Files(file, { threads: 2 }), { ok: true })
  same('the file', readFileSync(file).equals(data), true)
}

export async function check() {
  const root = mkdtempSync(join(tmpdir(), 'xcodec-'))
  try {
    for (const format of ['xcodec', 'zfec']) await checkShares(root, format)
    await checkPar2(root)
  } finally {
    rmSync(root, { recursive: true })
  }
}
