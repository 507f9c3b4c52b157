import { decodeCborBytes, type UrResult } from '@x/fountain/ur'
import { sameBytes } from '../parts/same-bytes.ts'
import { counted, type Verdict } from '../parts/verdict.ts'

/** What a frame did for the receiver. */
export type Fate = 'useful' | 'redundant' | 'missed'

/** What the receiver has seen since it began to look. */
export interface Reception {
  fates: Fate[]
  progress: number
  message?: Uint8Array
}

/** A reception with one more frame, which gave `result`. Changes nothing. */
export function withFrame(reception: Reception, result: UrResult): Reception {
  const { fates, progress } = reception
  if (!result.ok) return { fates: [...fates, 'missed'], progress }
  const fate = result.progress > progress ? 'useful' : 'redundant'
  return { fates: [...fates, fate], progress: result.progress, message: result.data }
}

/** How the transfer of `file` stands. It changes only at the end, so that a screen reader is not flooded. */
export function verdictOf({ fates, message }: Reception, file: Uint8Array, fragmentCount: number): Verdict {
  if (!message) {
    const detail = `The receiver needs ${counted(fragmentCount, 'useful frame')}, one for each fragment of the file.`
    return { tone: 'clean', title: fates.length ? 'Not complete yet' : 'Ready to scan', detail }
  }
  const received = decodeCborBytes(message)
  const read = fates.filter((fate) => fate !== 'missed').length
  const detail = `${counted(fragmentCount, 'fragment')} from ${counted(read, 'frame')}, with ${fates.length - read} missed.`
  return received.ok && sameBytes(received.data, file)
    ? { tone: 'mended', title: 'Received, and identical to the original', detail }
    : { tone: 'fooled', title: 'Received, but different from the original', detail }
}
