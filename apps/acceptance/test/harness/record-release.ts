// Records today's exports and flags as released, so that a test keeps them. `pnpm api:release`
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { publicNames } from './released.ts'

const lines = Object.entries(publicNames()).map(([owner, names]) => `${owner}: ${names.join(' ')}\n`)
writeFileSync(join(import.meta.dirname, '../released.txt'), lines.join(''))
