// Puts the rules of another system, and a kill, between this package and node:fs. Paths keep their Linux form.
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { constants } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'

const lowerCase = (name) => name.toLowerCase()

const RULES = {
  linux: { platform: 'linux' },
  windows: { platform: 'win32', fold: lowerCase, forbidden: /["*:<>?|]/, locksFiles: true, hasWindowsStats: true },
  macos: { platform: 'darwin', fold: (name) => lowerCase(name.normalize('NFD')), linksToTarget: true },
  fat: { platform: 'linux', fold: lowerCase, forbidden: /["*:<>?|]/, lacksHardLinks: true },
}

export const SYSTEMS = Object.keys(RULES)

/** The functions that take paths, and how many. */
const PATHS = {
  ...Object.fromEntries(
    'access chmod lstat mkdir open readdir readlink rmdir stat unlink utimes'
      .split(' ')
      .map((name) => [`${name}Sync`, 1]),
  ),
  linkSync: 2,
  renameSync: 2,
}
const ON_DESCRIPTORS = ['closeSync', 'fstatSync', 'fsyncSync', 'fchmodSync']
/** The steps of a commit, between which a run can be killed. */
const CHANGES_NAMES = ['linkSync', 'renameSync', 'unlinkSync']
/** No process has this number. */
const DEAD_PID = 2 ** 22 + 1
let kills = 0

const real = { ...fs, realpathNative: fs.realpathSync.native }

function fail(code) {
  throw Object.assign(new Error(code), { code, errno: -constants.errno[code] })
}

/** The path with each name spelled as it is on the disk. */
function respell(path, fold) {
  if (!fold || typeof path !== 'string' || path === dirname(path)) return path
  const [folder, name] = [respell(dirname(path), fold), basename(path)]
  const isListed = real.existsSync(folder) && real.statSync(folder).isDirectory() && !real.existsSync(path)
  const listed = isListed ? real.readdirSync(folder).find((other) => fold(other) === fold(name)) : undefined
  return `${folder === '/' ? '' : folder}/${listed ?? name}`
}

/** File ids beyond 2^53, a device whose high bits differ between `stat` and `fstat`, and only a read-only bit. */
function asOnWindows(stats, name) {
  if (!stats) return stats
  const exact = typeof stats.ino === 'bigint' ? BigInt : Number
  const mode = (Number(stats.mode) & ~0o777) | (Number(stats.mode) & 0o200 ? 0o666 : 0o444)
  const dev = BigInt(stats.dev) + (name === 'fstatSync' ? 0n : 0x1234n << 32n)
  return Object.assign(stats, { ino: exact(BigInt(stats.ino) + 2n ** 62n), dev: exact(dev), mode: exact(mode) })
}

function markLeftoversAsDead(folder) {
  const pid = DEAD_PID + kills++
  for (const entry of real.readdirSync(folder, { withFileTypes: true, recursive: true })) {
    const [path, renamed] = [
      entry.parentPath ?? entry.path,
      entry.name.replace(`.xcodec-${process.pid}-`, `.xcodec-${pid}-`),
    ]
    if (renamed !== entry.name && real.lstatSync(join(path, entry.name), { throwIfNoEntry: false })) {
      real.renameSync(join(path, entry.name), join(path, renamed))
    }
  }
}

/**
 * Runs `work` in the current folder under the rules of `system`. With `killAt`, the process counts as killed before
 * that step of its commits, and changes nothing more. `before` is told of each operation first.
 * Gives the result, or nothing after a kill. Throws if a descriptor is left open.
 */
export async function simulate(system, work, { killAt = Infinity, before } = {}) {
  const { platform, fold, forbidden, locksFiles, hasWindowsStats, linksToTarget, lacksHardLinks } = RULES[system]
  const open = new Map()
  let steps = 0
  const isKilled = () => steps > killAt

  function checkRename(target) {
    const stats = real.lstatSync(target, { throwIfNoEntry: false })
    const isOpen = [...open.values()].some(({ ino }) => ino === stats?.ino)
    if (stats && (isOpen || !(stats.mode & 0o200))) fail('EPERM')
  }

  function call(name, given) {
    const args = given.map((arg, i) => (i < (PATHS[name] ?? 0) ? respell(arg, fold) : arg))
    const creates = /^(mkdir|link|rename)/.test(name) || (name === 'openSync' && /w/.test(args[1]))
    before?.(name, ...args)
    if (CHANGES_NAMES.includes(name)) steps++
    if (isKilled() && (creates || /^(unlink|rmdir|utimes|chmod)/.test(name))) fail('EROFS')
    if (creates && forbidden?.test(basename(args[PATHS[name] - 1]))) fail(platform === 'win32' ? 'ENOENT' : 'EINVAL')
    if (name === 'linkSync' && lacksHardLinks) fail('EPERM')
    if (name === 'linkSync' && linksToTarget) args[0] = real.realpathNative(args[0])
    if (name === 'renameSync' && locksFiles) checkRename(args[1])
    if (name === 'fsyncSync' && platform === 'win32' && open.get(args[0]).isDirectory()) fail('EPERM')
    const result = real[name](...args)
    if (name === 'openSync') open.set(result, real.fstatSync(result))
    if (name === 'closeSync') open.delete(args[0])
    return hasWindowsStats && /stat/.test(name) ? asOnWindows(result, name) : result
  }

  const names = [...Object.keys(PATHS), ...ON_DESCRIPTORS]
  const realPlatform = process.platform
  for (const name of names) fs[name] = (...args) => call(name, args)
  fs.realpathSync.native = (path) => real.realpathNative(respell(path, fold))
  Object.defineProperty(process, 'platform', { value: platform })
  syncBuiltinESMExports()
  try {
    const result = await work()
    if (open.size) throw new Error(`${open.size} descriptors were left open`)
    return isKilled() ? undefined : result
  } finally {
    for (const name of names) fs[name] = real[name]
    fs.realpathSync.native = real.realpathNative
    Object.defineProperty(process, 'platform', { value: realPlatform })
    syncBuiltinESMExports()
    if (isKilled()) markLeftoversAsDead(resolve('.'))
  }
}

/** Lays out a scene with `prepare`, and runs `work` on it with a kill at each step in turn. Returns their number. */
export async function killAtEachStep(system, prepare, work, check) {
  for (let killAt = 0; ; killAt++) {
    await prepare()
    if (await simulate(system, work, { killAt })) return killAt
    await check(`killed at step ${killAt}`)
  }
}
