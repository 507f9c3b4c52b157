// The given files by their places and their sets, kept true while one set after another is repaired.
import type { Call } from '../../call.ts'
import { addTo, lowest } from '../../collections.ts'
import type { Facts } from '../../disk/facts.ts'
import { type FileSet, filesOf } from '../file-set.ts'
import type { Membership } from '../findings.ts'
import { familyOf, type ShareName } from '../names.ts'
import { type Place, placeOf, type ShareFile } from '../share-file.ts'
import type { Survey } from '../survey.ts'

/** Answers questions about the given files, each in a time that does not grow with their number. */
export interface Catalog extends Membership {
  /** The names that lead to one real path: the file's own, and links. */
  filesAt(store: string): ShareFile[]
  /** The one of those through which the file is written: its own name, or else the shortest and most fitting link. */
  ownerOf(file: ShareFile): ShareFile
  /** The given file that has the name at `place`, where `facts` are what is there. */
  occupantOf(place: Place, facts: Facts | undefined): ShareFile | undefined
  /** The sets that read or report a file. */
  setsOf(file: ShareFile): FileSet[]
  /** Whether some set's shares are named in this way. */
  isNameOfASet(name: ShareName): boolean
  add(file: ShareFile, set: FileSet, index: number): void
  /** Takes a file that has been replaced out of every set. */
  remove(file: ShareFile): void
  isRemoved(file: ShareFile): boolean
}

/** Looks up the place of every given file. Changes nothing on the disk. */
export async function createCatalog(call: Call, { files, sets }: Survey): Promise<Catalog> {
  const byStore = new Map<string, ShareFile[]>()
  const byEntry = new Map<string, ShareFile[]>()
  const byId = new Map<string, ShareFile[]>()
  const setsByFile = new Map<ShareFile, FileSet[]>()
  const families = new Set(sets.map(({ name }) => familyOf(name)))
  const removed = new Set<ShareFile>()

  function index(file: ShareFile): void {
    const { entry, store, links } = placeOf(file)
    addTo(byStore, store, file)
    addTo(byEntry, entry, file)
    if (file.facts?.id && !file.facts.hasOtherNames && !links) addTo(byId, file.facts.id, file)
  }
  for (const file of files) {
    await call.takeTurn()
    index(file)
  }
  for (const set of sets) for (const file of new Set([...filesOf(set), ...set.strays])) addTo(setsByFile, file, set)

  const present = (some: ShareFile[] = []): ShareFile[] => some.filter((file) => !removed.has(file))
  const setsOf = (file: ShareFile): FileSet[] => setsByFile.get(file) ?? []
  const isMisnamed = (file: ShareFile): boolean =>
    !setsOf(file).some(({ members }) => members.has(file) && members.get(file) === file.name?.index)
  return {
    setsOf,
    isMember: (file): boolean => setsOf(file).some(({ members }) => members.has(file)),
    filesAt: (store): ShareFile[] => present(byStore.get(store)),
    ownerOf: (file): ShareFile =>
      lowest(present(byStore.get(placeOf(file).store)), (name) => 2 * placeOf(name).links + +isMisnamed(name)) ?? file,
    // Where case is ignored, another spelling of a name shows only in the number of its file.
    occupantOf: ({ entry, links }, facts): ShareFile | undefined =>
      present(byEntry.get(entry))[0] ?? (links ? undefined : present(byId.get(facts?.id ?? ''))[0]),
    isNameOfASet: (name): boolean => families.has(familyOf(name)),
    add(file: ShareFile, set: FileSet, number: number): void {
      index(file)
      addTo(setsByFile, file, set)
      set.members.set(file, number)
    },
    remove(file: ShareFile): void {
      removed.add(file)
      for (const set of setsOf(file)) {
        set.members.delete(file)
        set.suspects = set.suspects.filter((other) => other !== file)
        set.strays = set.strays.filter((other) => other !== file)
      }
    },
    isRemoved: (file): boolean => removed.has(file),
  }
}
