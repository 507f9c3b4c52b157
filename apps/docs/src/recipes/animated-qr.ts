import { createUrDecoder, createUrEncoder, decodeCborBytes, encodeCborBytes } from '@x/fountain/ur'
import encodeQR from 'qr'
import decodeQR from 'qr/decode.js'

/** Draws a part. Capitals make a smaller code, and the border must be white even on a dark page. */
export function drawCode(canvas: HTMLCanvasElement, part: string): void {
  const rows = encodeQR(part.toUpperCase(), 'raw', { ecc: 'low', border: 4, scale: 4 })
  const image = new ImageData(rows.length, rows.length)
  image.data.fill(255)
  for (const [i, isDark] of rows.flat().entries()) if (isDark) image.data.fill(0, 4 * i, 4 * i + 3)
  canvas.width = canvas.height = rows.length
  canvas.getContext('2d')?.putImageData(image, 0, 0)
}

/** The text of the QR code in a picture, or an empty string, which the decoder rejects. */
export function readCode(picture: CanvasImageSource, width: number, height: number): string {
  const context = new OffscreenCanvas(width, height).getContext('2d') as OffscreenCanvasRenderingContext2D
  context.drawImage(picture, 0, 0)
  try {
    return decodeQR(context.getImageData(0, 0, width, height))
  } catch {
    return ''
  }
}

/** Shows eight codes a second, until you call the function that this returns. */
export function showFile(canvas: HTMLCanvasElement, file: Uint8Array): () => void {
  const encoder = createUrEncoder(encodeCborBytes(file), { type: 'bytes', maxFragmentBytes: 200 })
  let number = 0
  const timer = setInterval(() => drawCode(canvas, encoder.part(++number)), 125)
  return (): void => clearInterval(timer)
}

/** Watches a playing video until it has seen a whole file. */
export async function scanFile(video: HTMLVideoElement, onProgress: (progress: number) => void): Promise<Uint8Array> {
  const decoder = createUrDecoder()
  while (true) {
    await new Promise((resolve) => video.requestVideoFrameCallback(resolve))
    const result = decoder.add(readCode(video, video.videoWidth, video.videoHeight))
    if (!result.ok) continue
    onProgress(result.progress)
    if (!result.data) continue
    const file = decodeCborBytes(result.data)
    if (result.type === 'bytes' && file.ok) return file.data
    throw new Error(`These codes hold a ${result.type}, not a file`)
  }
}
