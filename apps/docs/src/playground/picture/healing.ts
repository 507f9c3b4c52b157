import { createReedSolomon, decodeBlocks, encodeBlocks } from '@x/reed-solomon'
import { sameBytes } from '../parts/same-bytes.ts'
import { counted, type Verdict } from '../parts/verdict.ts'
import { drawScene, INK } from './scene.ts'

/** What the decoder made of a scribbled message. */
export interface Healing {
  /** The picture, with any lost blocks as they arrived. */
  pixels: Uint8Array
  /** The inked pixels in each block. */
  damage: number[]
  /** The most inked pixels that can be corrected in one block. */
  bound: number
  verdict: Verdict
}

export const PARITY = 64

const rs = createReedSolomon({ parity: PARITY })
const scene = drawScene()

export const BLOCKS = Math.ceil(scene.length / (255 - PARITY))

/** The picture and then its parity. The blocks are interleaved, so a stroke is spread over all of them. */
export const message: Uint8Array = encodeBlocks(rs, scene, { interleave: BLOCKS })

/** Decodes `received`, told where the ink is if `asErasures`. Changes nothing. */
export function heal(received: Uint8Array, asErasures: boolean): Healing {
  const inked: number[] = []
  const damage: number[] = new Array(BLOCKS).fill(0)
  for (let i = 0; i < scene.length; i++) {
    if (received[i] !== INK) continue
    inked.push(i)
    damage[i % BLOCKS]++
  }
  const bound = asErasures ? PARITY : PARITY / 2
  const result = decodeBlocks(rs, received, { interleave: BLOCKS, erasures: asErasures ? inked : [] })
  const pixels = result.ok ? result.data : result.partial

  function verdictOf(): Verdict {
    if (!result.ok) {
      const detail = `${result.lost.length} of ${BLOCKS} blocks have more than ${bound} damaged pixels, so they are shown uncorrected.`
      return { tone: 'refused', title: 'Too damaged to correct', detail }
    }
    if (!sameBytes(pixels, scene)) {
      return {
        tone: 'fooled',
        title: 'Decoded to another picture',
        detail: 'The damage made one block look like another valid block.',
      }
    }
    if (!inked.length)
      return { tone: 'clean', title: 'Undamaged', detail: 'Draw on the picture under “Scribble here”.' }
    const detail = `The worst block has ${counted(Math.max(...damage), 'damaged pixel')}, and the limit is ${bound}.`
    return { tone: 'mended', title: `Corrected ${counted(result.corrected.length, 'pixel')}`, detail }
  }
  return { pixels, damage, bound, verdict: verdictOf() }
}
