// Connects a call of @x/files to the process: its signals, its progress bar and its warnings.
import type { CallOptions, Warning } from '@x/files'
import { createBars } from './progress.ts'
import { warn } from './terminal.ts'

/** How a command runs its call. */
export interface Manner {
  /** Whether there are temporary files to remove. If not, a signal ends the process even in a write that blocks. */
  writesFiles: boolean
  showsProgress: boolean
  /** The line for a warning, or nothing to keep quiet. Default: its message. */
  describe?(warning: Warning): string | undefined
}

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 }

function dieOf(signal: string, number: number): void {
  // Windows cannot raise a signal, and would exit with 1, which for PAR2 means "repairable".
  if (process.platform === 'win32') process.exit(128 + number)
  // Dying of the signal itself tells a calling shell to stop too.
  process.kill(process.pid, signal)
}

function abortedWhenProcessEnds(): AbortSignal {
  const controller = new AbortController()
  process.on('exit', () => controller.abort())
  for (const [signal, number] of Object.entries(SIGNAL_NUMBERS)) {
    process.once(signal, () => {
      controller.abort()
      dieOf(signal, number)
    })
  }
  return controller.signal
}

/** Runs `call` with the options that report to the terminal, and wipes the progress bar after it. */
export async function withCall<Result>(
  { writesFiles, showsProgress, describe = ({ message }): string => message }: Manner,
  call: (options: CallOptions) => Promise<Result>,
): Promise<Result> {
  const bars = createBars()
  function onWarning(warning: Warning): void {
    const line = describe(warning)
    if (line === undefined) return
    bars.wipe()
    warn(line)
  }
  try {
    const signal = writesFiles ? abortedWhenProcessEnds() : undefined
    return await call({ signal, onWarning, onProgress: showsProgress ? bars.update : undefined })
  } finally {
    bars.wipe()
  }
}
