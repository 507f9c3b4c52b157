import { createUrDecoder, createUrEncoder, decodeCborBytes, encodeCborBytes } from '@x/fountain/ur'
import jsQR from 'jsqr'
import { PNG } from 'pngjs'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { lacksBrowser } from '../../../../tools/browser.ts'
import { useBundle } from '../pages.ts'

describe.skipIf(lacksBrowser('animated QR codes'))('animated QR codes', () => {
  const open = useBundle('test/recipes/animated-qr-page/index.html')

  test.for([0, 2000])('a file of %i bytes is read from a video that starts late', async (length) => {
    const file = seededBytes(length, 1)
    const page = await open('/')
    const { received, steps } = await page.evaluate(async (file) => {
      const [canvas, video] = document.querySelectorAll('canvas, video')
      const stop = showFile(canvas, file)
      await new Promise((resolve) => setTimeout(resolve, 1000))
      video.srcObject = canvas.captureStream()
      await video.play()
      const steps = []
      const received = await scanFile(video, (progress) => steps.push(progress))
      stop()
      return { received, steps }
    }, file)
    expect(sha256(received)).toBe(sha256(file))
    expect(steps).toEqual([...steps].sort((a, b) => a - b))
    expect(steps.at(-1)).toBe(1)
  })

  test('another QR library reads the file from screenshots', async () => {
    const file = seededBytes(900, 2)
    const encoder = createUrEncoder(encodeCborBytes(file), { type: 'bytes' })
    const decoder = createUrDecoder()
    const page = await open('/')
    let result = { ok: true }
    for (let number = 100; result.ok && !result.data; number++) {
      await page.evaluate((part) => drawCode(document.querySelector('canvas'), part), encoder.part(number))
      const { data, width, height } = PNG.sync.read(
        await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 400 } }),
      )
      result = decoder.add(jsQR(new Uint8ClampedArray(data), width, height).data)
    }
    expect(decodeCborBytes(result.data)).toEqual({ ok: true, data: file })
  })

  test('pictures with no UR are passed over, and a UR of another type is an error', async () => {
    const page = await open('/')
    const psbt = createUrEncoder(encodeCborBytes(Uint8Array.of(1)), { type: 'crypto-psbt' }).part(1)
    const [blank, outcome] = await page.evaluate(async (psbt) => {
      const [canvas, video] = document.querySelectorAll('canvas, video')
      const blank = readCode(canvas, 100, 100)
      let frame = 0
      setInterval(() => drawCode(canvas, frame++ < 10 ? 'some other code' : psbt), 50)
      video.srcObject = canvas.captureStream()
      await video.play()
      return [blank, await scanFile(video, () => {}).catch(String)]
    }, psbt)
    expect([blank, outcome]).toEqual(['', 'Error: These codes hold a crypto-psbt, not a file'])
  })
})
