import { expect } from 'vitest'
import { sha256 } from '#testing'
import { file } from '../../files/test/folder.ts'
import { sandbox } from './run.ts'

export { FORMATS, file, otherFile } from '../../files/test/folder.ts'

/** A sandbox that can check what `join` restores. */
export function backups() {
  const box = sandbox()
  return {
    ...box,
    expectJoin(args, expected = file) {
      const result = box.run(['join', '-o', '-', ...args])
      expect([result.status, sha256(result.bytes)], result.stderr).toEqual([0, sha256(expected)])
      return result
    },
  }
}
