// Loaded before the command, to give it a file system that fails. FAULTS is JSON with any of these:
//   denied: paths that cannot be read          readOnly: folders in which nothing can be created
//   badSectors: { path: [from, to] }           refuse: names of functions that always fail with EPERM
//   failAt: the number of the one operation that fails with EIO, or with `kill` that kills the process
//   append: a path that grows during its first read          log: a file for the list of operations
//   platform: the system to claim to be                      signal: one that arrives once a file is created
import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { constants } from 'node:os'
import { dirname, resolve } from 'node:path'

const {
  denied = [],
  readOnly = [],
  badSectors = {},
  refuse = [],
  failAt,
  kill,
  append,
  log,
  platform = process.platform,
  signal,
} = JSON.parse(process.env.FAULTS)
const ON_PATHS = 'openSync statSync lstatSync readdirSync accessSync linkSync renameSync unlinkSync'.split(' ')
const ON_DESCRIPTORS = 'readSync write writeSync fstatSync fsync fsyncSync closeSync fchmodSync fchownSync'.split(' ')
const pathsByDescriptor = new Map()
const operations = []
let isInside = false
Object.defineProperty(process, 'platform', { value: platform })

const errorOf = (code) => Object.assign(new Error(code), { code, errno: -constants.errno[code] })
const isAmong = (paths, path) => paths.some((other) => resolve(other) === path)

function faultOf(name, path, [, flags, , length, position]) {
  operations.push(`${name} ${path.slice(process.cwd().length + 1) || '.'}`)
  if (operations.length - 1 === failAt) return kill ? process.kill(process.pid, 'SIGKILL') : 'EIO'
  if (signal && name === 'openSync' && flags === 'wx+') setImmediate(() => process.emit(signal))
  if (refuse.includes(name)) return 'EPERM'
  if (/^(open|access)/.test(name) && isAmong(denied, path)) return 'EACCES'
  if (name === 'openSync' && flags === 'wx+' && isAmong(readOnly, dirname(path))) return 'EROFS'
  if (name === 'accessSync' && flags === fs.constants.W_OK && isAmong(readOnly, path)) return 'EROFS'
  if (name !== 'readSync') return undefined
  if (append && resolve(append) === path && position === null && !operations.slice(0, -1).includes(operations.at(-1)))
    fs.appendFileSync(path, 'more')
  const [, [from, to] = []] = Object.entries(badSectors).find(([other]) => resolve(other) === path) ?? []
  return from < (position ?? 0) + length && (position ?? 0) < to ? 'EIO' : undefined
}

for (const name of [...ON_PATHS, ...ON_DESCRIPTORS]) {
  const real = fs[name]
  fs[name] = (...args) => {
    const path = ON_PATHS.includes(name) ? resolve(String(args[0])) : pathsByDescriptor.get(args[0])
    if (isInside || !path?.startsWith(process.cwd())) return real(...args)
    isInside = true
    const code = faultOf(name, path, args)
    isInside = false
    if (code && !name.endsWith('Sync')) return args.at(-1)(errorOf(code))
    if (code) throw errorOf(code)
    const result = real(...args)
    if (name === 'openSync') pathsByDescriptor.set(result, path)
    if (name === 'closeSync') pathsByDescriptor.delete(args[0])
    return result
  }
}
syncBuiltinESMExports()

process.on('exit', () => {
  isInside = true
  if (log) fs.writeFileSync(log, operations.join('\n'))
  isInside = false
})
