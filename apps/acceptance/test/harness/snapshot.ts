import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { ROOT } from './packages.ts'
import { run, writeFiles } from './project.ts'

/** Makes `folder` a repository of the working tree as it stands, committed or not, with `extraFiles` added. */
export async function snapshot(folder, extraFiles = {}) {
  const listing = await run(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  for (const path of listing.split('\0')) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path))
  }
  writeFiles(folder, extraFiles)
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false']
  await run(folder, 'git', ['init', '--quiet', '--initial-branch=main'])
  await run(folder, 'git', ['add', '--all'])
  await run(folder, 'git', [...author, 'commit', '--quiet', '--message=Snapshot'])
}
