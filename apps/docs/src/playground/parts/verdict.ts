/** The outcome that a demo shows. `fooled` means that the decoder accepted something that was not sent. */
export interface Verdict {
  tone: 'clean' | 'mended' | 'refused' | 'fooled' | 'waiting' | 'busy'
  title: string
  detail: string
}

/** "1 bit", "2,048 bits". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
