// The first step of every call on shares: a look at each path, which changes nothing.
import { dirname, join, resolve } from 'node:path'
import { looksLikeShare } from '@x/fec'
import type { Call } from '../call.ts'
import { entryAt, fileAt, namesIn, orNothing } from '../disk/facts.ts'
import { type Leftover, leftoversAmong, parseTemporary } from '../disk/leftovers.ts'
import { fileError } from '../problems.ts'
import { examineFile, placeOf, type ShareFile } from './share-file.ts'

/** What the paths of a call stand for. */
export interface Discovery {
  /** The files named, and those in the folders named that are named as shares or begin as one. */
  files: ShareFile[]
  /** The folders named. */
  folders: string[]
  /** The folders named and those of the files named, in the order given. */
  allFolders: string[]
  /** What killed runs have left beside the files. */
  leftovers: (ShareFile & { leftover: Leftover })[]
}

async function examineFolder(call: Call, folder: string): Promise<ShareFile[]> {
  const files: ShareFile[] = []
  for (const name of namesIn(folder)) {
    await call.takeTurn()
    const path = join(folder, name)
    // A link to nothing stays in, as it may be a share on a disk that is not mounted.
    if (parseTemporary(path) || (orNothing(() => fileAt(path))?.kind ?? 'file') !== 'file') continue
    const file = await examineFile(call, path)
    if (file.name || looksLikeShare(file.start)) files.push({ ...file, isListed: true })
  }
  return files
}

/** A share that is a link is written where that leads, so a killed run leaves its files there. */
async function foldersBehindLinks(call: Call, files: ShareFile[]): Promise<string[]> {
  const folders: string[] = []
  for (const file of files) {
    await call.takeTurn()
    if (!file.pipe && orNothing(() => entryAt(file.path))?.kind === 'link') folders.push(dirname(placeOf(file).store))
  }
  return folders
}

async function examineLeftovers(call: Call, folders: string[], files: ShareFile[]): Promise<Discovery['leftovers']> {
  const found = leftoversAmong([...folders, ...(await foldersBehindLinks(call, files))])
  // One that the user has named is a share like any other.
  const named = new Set(found.length ? files.map(({ path }) => resolve(path)) : [])
  const leftovers: Discovery['leftovers'] = []
  for (const leftover of found) {
    if (named.has(resolve(leftover.path)) || orNothing(() => entryAt(leftover.path))?.kind !== 'file') continue
    leftovers.push({ ...(await examineFile(call, leftover.path)), leftover })
  }
  return leftovers
}

/** The error for paths among which no share can be opened. */
export function noShares({ files, folders }: Discovery): Error {
  return files[0]?.error ?? fileError('not-found', folders[0], `there are no shares in ${folders.join(', ')}`)
}

/** Looks at each file that is named or lies in a folder that is named. 0 stands for standard input. */
export async function discover(call: Call, paths: readonly (string | 0)[], timeout?: number): Promise<Discovery> {
  const looks: Promise<ShareFile | ShareFile[]>[] = []
  const folders: string[] = []
  const allFolders = new Set<string>()
  for (const path of paths) {
    const kind = path === 0 ? 'pipe' : orNothing(() => fileAt(path))?.kind
    const look = path !== 0 && kind === 'folder' ? examineFolder(call, path) : examineFile(call, path, timeout)
    looks.push(look)
    // Files are opened one at a time to save descriptors, and pipes together, as one writer may feed them all.
    if (path === 0 || (kind && kind !== 'file' && kind !== 'folder')) look.catch(() => {})
    else {
      await look
      if (kind === 'folder') folders.push(path)
      allFolders.add(kind === 'folder' ? path : dirname(path))
    }
  }
  const files = (await Promise.all(looks)).flat()
  return {
    files,
    folders,
    allFolders: [...allFolders],
    leftovers: await examineLeftovers(call, [...allFolders], files),
  }
}
