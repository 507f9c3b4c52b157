import { join } from '@x/fec'
import { describe, expect, test } from 'vitest'
import { seededBytes, sha256 } from '#testing'
import { lacksBrowser } from '../../../../tools/browser.ts'
import { useBundle } from '../pages.ts'

describe.skipIf(lacksBrowser('splitting a file in a worker'))('splitInWorker', () => {
  const open = useBundle('test/recipes/worker-page/index.html')

  test.for([0, 300_001])('makes shares of %i bytes that join elsewhere, and tells its progress', async (length) => {
    const bytes = seededBytes(length, 1)
    const page = await open('/')
    const { shares, done } = await page.evaluate(async (bytes) => {
      let done = 0
      const onProgress = (bytes) => {
        done = bytes
      }
      const blobs = await splitInWorker(new File([bytes], 'file'), { dataShards: 3, parityShards: 2, onProgress })
      return { shares: await Promise.all(blobs.map(async (blob) => new Uint8Array(await blob.arrayBuffer()))), done }
    }, bytes)
    expect(shares).toHaveLength(5)
    expect(sha256(join(shares.slice(2)).data)).toBe(sha256(bytes))
    expect(done).toBe(length)
  })

  test('rejects with the cause when it is misused or cancelled', async () => {
    const page = await open('/')
    const causes = await page.evaluate(() => {
      const file = new Blob([new Uint8Array(1e6)])
      const controller = new AbortController()
      const attempts = [
        { dataShards: 0 },
        { signal: AbortSignal.abort('before') },
        { signal: controller.signal, onProgress: () => controller.abort('during') },
      ].map((options) => splitInWorker(file, { dataShards: 3, parityShards: 2, ...options }).catch(String))
      return Promise.all(attempts)
    })
    expect(causes).toEqual([expect.stringContaining('RangeError: dataShards must be'), 'before', 'during'])
  })
})
