// Each function here throws if the peer cannot be had. Call them inside `bench.peer`, which reports it as skipped.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const PEERS = join(import.meta.dirname, '../../.peers')

/** An installed npm peer. The types given to `require` and `import` are taken on trust. */
export interface NpmPeer {
  version: string
  /** The folder that it resolves from, for `bench.size`. */
  folder: string
  require<Module>(specifier?: string): Module
  import<Module>(specifier?: string): Promise<Module>
}

/** Installs one version of a package into the git-ignored `.peers` folder, unless it is there already. */
export function npmPeer(name: string, version: string): NpmPeer {
  const folder = join(PEERS, `${name.replace('/', '+')}@${version}`)
  // Also the mark of a finished install.
  const loader = join(folder, 'load.mjs')
  if (!existsSync(loader)) {
    mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies: { [name]: version } }))
    execFileSync('npm', ['install', '--no-audit', '--no-fund'], { cwd: folder, stdio: 'pipe' })
    writeFileSync(loader, 'export const load = (specifier) => import(specifier)\n')
  }
  return {
    version,
    folder,
    require: <Module>(specifier: string = name): Module => createRequire(loader)(specifier),
    import: async <Module>(specifier: string = name): Promise<Module> =>
      (await import(pathToFileURL(loader).href)).load(specifier),
  }
}

/** The version of an installed Debian package. Installs nothing. */
export function debianVersion(name: string): string {
  try {
    const status = execFileSync('dpkg-query', ['--status', name], { encoding: 'utf8', stdio: 'pipe' })
    const [, version] = /^Status: install ok installed$.*^Version: (\S+)/ms.exec(status) ?? []
    if (version) return version
  } catch {
    // No dpkg and no package come to the same thing.
  }
  throw new Error(`it needs Debian's ${name}`)
}

/** Compiles `src/peers/NAME.c` against `library`, and returns the path of the program. */
export function compileDriver(name: string, library: string): string {
  mkdirSync(PEERS, { recursive: true })
  const program = join(PEERS, name)
  const source = join(import.meta.dirname, '../peers', `${name}.c`)
  execFileSync('cc', ['-O2', '-o', program, source, `-l${library}`], { stdio: 'pipe' })
  return program
}

/** Runs a program to its end with `input` on standard input, and returns what it wrote. Throws if it fails. */
export function runDriver(program: string, args: (string | number)[], input?: Uint8Array): Buffer {
  return execFileSync(program, args.map(String), { input, maxBuffer: 2 ** 30, stdio: 'pipe' })
}
