// What verifying and repairing add to the results of @x/par2.
import type { Par2Report } from '@x/par2'
import type { Problem } from '../problems.ts'
import type { Par2FilesOptions } from './session.ts'
import type { Subject } from './subject.ts'

/** Options of the calls that verify and repair. */
export interface CheckPar2FilesOptions extends Par2FilesOptions {
  /** More files to search for renamed or moved data, and for volumes. One that cannot be opened is a warning. */
  extraFiles?: readonly string[]
  /** Whether to delete the .par2 files, and keep no damaged file, once every file is intact. Default false. */
  purge?: boolean
}

/** What every check of the files on a disk finds beside the report. */
export interface DiskFindings {
  /** Why each file or folder that cannot be read or put right is left as it is. The others are not held up. */
  problems: Problem[]
  /** The empty folders of the set that were not there. */
  missingFolders: string[]
  /** The paths of the .par2 files that were deleted. */
  purged: string[]
}

const UNUSABLE = {
  outside: 'is not inside the base folder',
  invalid: 'is not valid for a file',
  duplicate: 'is given to two files',
}

/** The reason for each file in `report` that is not intact and cannot be written. */
export function problemsOf({ memberOf }: Subject, { files, unusable }: Par2Report): Problem[] {
  return [
    ...unusable.map(({ storedName, reason }): Problem => {
      const message = `the name "${storedName}" ${UNUSABLE[reason]}`
      return { reason: reason === 'outside' ? 'outside-base' : 'name-taken', message, path: storedName }
    }),
    ...files
      .filter(({ unwritable }) => unwritable)
      .flatMap((file) => memberOf(file).fault ?? memberOf(file).barrier ?? []),
  ]
}
