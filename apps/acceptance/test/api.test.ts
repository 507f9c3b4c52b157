import { join } from 'node:path'
import { expect, test } from 'vitest'
import { apiReport } from './harness/api-report.ts'
import { LIBRARIES, ROOT } from './harness/packages.ts'
import { run } from './harness/project.ts'

const HINT = 'if the change is meant, run `pnpm api` and commit the report'
const CLI = join(ROOT, 'packages/cli')

/** The usage line and the flags of a command, and then of each one under it. */
async function usageOf(words) {
  const help = await run(CLI, process.execPath, ['bin/xcodec.js', ...words, '--help'])
  const namesUnder = (title) => {
    const section = help.split('\n\n').find((text) => text.startsWith(title)) ?? ''
    return [...section.matchAll(/^ {2}(\S+(?: \S+)*)/gm)].map(([, name]) => name)
  }
  const commands = namesUnder('Commands:').map((usage) => usage.split(/[ |]/)[0])
  const below = await Promise.all(commands.filter((word) => word !== 'help').map((word) => usageOf([...words, word])))
  const own = [help.split('\n')[0].replace('Usage: ', ''), ...namesUnder('Options:')].join('\n  ')
  return [`${own}\n`, ...below].join('\n')
}

test.for(LIBRARIES)('the API of $name is the one in its report', async (library) => {
  await expect(apiReport(library)).toMatchFileSnapshot(join(library.folder, 'api.txt'), HINT)
})

test('the commands and their flags are those in the report', async () => {
  await expect(await usageOf([])).toMatchFileSnapshot(join(CLI, 'api.txt'), HINT)
})
