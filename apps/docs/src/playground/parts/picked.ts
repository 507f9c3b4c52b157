// Turns what was dropped or chosen into files whose names are their paths.

/** A file, or the path of an entry that the browser would not open. */
export interface Picked {
  name: string
  file?: File
}

/** Why a browser refuses to read a file, and what to do. */
export const UNREADABLE = 'It may have been moved or changed since it was added. Add it again.'

function named(name: string, file: File): Picked {
  return { name, file: name === file.name ? file : new File([file], name) }
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader()
  const children: FileSystemEntry[] = []
  // A reader gives a hundred entries at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (!batch.length) return children.sort((a, b) => a.name.localeCompare(b.name))
    children.push(...batch)
  }
}

async function walk(entry: FileSystemEntry): Promise<Picked[]> {
  const name = entry.fullPath.slice(1)
  try {
    if (entry.isFile) {
      return [named(name, await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)))]
    }
    return (await Promise.all((await childrenOf(entry as FileSystemDirectoryEntry)).map(walk))).flat()
  } catch {
    return [{ name }]
  }
}

/** The files of a drop, with those in its folders. Call it during the event, after which the items are gone. */
export async function pickedByDrop({ items }: DataTransfer): Promise<Picked[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry()
    if (entry?.isDirectory) return walk(entry)
    const file = item.getAsFile()
    return file ? [named(file.name, file)] : []
  })
  return (await Promise.all(found)).flat()
}

/** The files of an input, which is then cleared, so that choosing the same file again is a change. */
export function pickedByInput(input: HTMLInputElement): Picked[] {
  const picked = [...(input.files ?? [])].map((file) => named(file.webkitRelativePath || file.name, file))
  input.value = ''
  return picked
}

/** The file, if its first byte can still be read. A browser refuses one that has changed on disk. */
export async function readableFile({ file }: Picked): Promise<File | undefined> {
  try {
    // A file that has gone can claim to be empty, and then a slice of it would be read without looking.
    await (file?.size ? file.slice(0, 1) : file)?.arrayBuffer()
    return file
  } catch {
    return undefined
  }
}
