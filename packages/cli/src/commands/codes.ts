import type { Command } from 'commander'
import { addCodeCommand } from '../codes/code.ts'
import { addEzcodCommand } from '../codes/ezcod.ts'
import { addRsKeyCommand } from '../codes/rskey.ts'

/** Adds `code`, `rskey` and `ezcod` to the program. */
export function addCodeCommands(program: Command): void {
  addCodeCommand(program)
  addRsKeyCommand(program)
  addEzcodCommand(program)
}
