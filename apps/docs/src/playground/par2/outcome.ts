import type { Verdict } from '../parts/verdict.ts'

/** What a step of the demo shows for one set. */
export interface Outcome {
  /** The set's name, where there can be several. */
  heading?: string
  verdict: Verdict
  /** What there is to say of each file. */
  notes: { name: string; note: string }[]
  downloads: File[]
}

/** An outcome that only says what went wrong. `message` is a clause, as the library's messages are. */
export function refusal(title: string, message: string): Outcome {
  const detail = `${message[0].toUpperCase()}${message.slice(1).replace(/\.$/, '')}.`
  return { verdict: { tone: 'refused', title, detail }, notes: [], downloads: [] }
}
