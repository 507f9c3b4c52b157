// What a visitor does with files: real ones on a disk, dragged in as the system would drag them.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished } from 'vitest'

export const VIEWPORTS = [
  { width: 1280, height: 800 },
  { width: 390, height: 844 },
]

export const eventually = (read) => expect.poll(read, { timeout: 60_000 })
export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click()

/** Writes the files into a folder that lasts for one test, and returns a function from a name to its path. */
export function onDisk(files) {
  const folder = mkdtempSync(join(tmpdir(), 'xcodec-demo-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const pathOf = (name) => join(folder, name)
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(pathOf(name)), { recursive: true })
    writeFileSync(pathOf(name), bytes)
  }
  return pathOf
}

/** Drops files and folders on the drop zone within `scope`. */
export async function drop(scope, ...files) {
  const zone = scope.locator('.zone')
  await zone.evaluate((element) => element.scrollIntoView({ block: 'center' }))
  const { x, y } = await zone.boundingBox()
  const session = await zone.page().context().newCDPSession(zone.page())
  const data = { items: [], files, dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: x + 20, y: y + 20, data })
  }
}

/** What the button saves. */
export async function download(scope, name) {
  const button = scope.getByRole('button', { name })
  const [saved] = await Promise.all([button.page().waitForEvent('download'), button.click()])
  return { name: saved.suggestedFilename(), bytes: readFileSync(await saved.path()) }
}
