import { expect, test, vi } from 'vitest'
import { createMixer } from '../src/mixture.ts'
import { createXoshiro } from '../src/xoshiro.ts'

vi.mock('../src/xoshiro.ts')

test('a draw that rounds up to 1 chooses as the draw just below it does', () => {
  function fragmentsWith(draw) {
    vi.mocked(createXoshiro).mockReturnValue(() => draw)
    return createMixer(10, 0)(11)
  }
  expect(fragmentsWith(1)).toEqual(fragmentsWith(1 - 2 ** -53))
  expect(fragmentsWith(1)[0]).toBe(9)
})
