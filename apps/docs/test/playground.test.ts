import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../tools/browser.ts'
import { secdedWord, withFlips } from '../src/playground/bits/words.ts'
import { DEMOS } from '../src/playground/demos.ts'
import { builtSite, usePages } from './pages.ts'

const MARKUP = '<img src=x onerror=alert(1)>'

const eventually = (read) => expect.poll(read, { timeout: 30_000 })
const verdictOf = (page) => eventually(() => page.locator('.demo').getByRole('status').innerText())
const marksOf = (page) => eventually(() => page.locator('.demo mark').allTextContents())
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

async function keys(page, ...names) {
  for (const name of names) await page.keyboard.press(name)
}

describe.skipIf(lacksBrowser('the playground'))('the playground', () => {
  const openPage = usePages(builtSite)

  async function open(path, options) {
    const page = await openPage(path, options)
    await page.locator('.demo:not([inert])').waitFor()
    return page
  }

  describe('typed codes', () => {
    test.for(['Human code', 'Long code', 'RSKEY', 'EZCOD'])(
      '%s: a typo is marked and corrected as it is typed',
      async (kind) => {
        const page = await open('/playground/')
        await page.getByRole('radio', { name: kind }).check()
        await verdictOf(page).toContain('No typos')
        expect(await page.getByRole('button', { name: 'Double' }).isEnabled()).toBe(kind.endsWith(' code'))
        const issued = await page.getByTestId('issued').innerText()
        const input = page.getByLabel('What you type')

        await input.clear()
        await verdictOf(page).toContain('Keep typing')
        const wrong = issued[1] === '7' ? '8' : '7'
        await input.pressSequentially(issued[0] + wrong + issued.slice(2))
        await verdictOf(page).toContain('Corrected 1 typo')
        await marksOf(page).toEqual([wrong])
        expect(await page.getByRole('list', { name: 'Typos' }).innerText()).toContain(`${wrong} → ${issued[1]}`)
        expect(await page.getByTestId('Read as').innerText()).toBe(issued)

        await input.fill(issued.replace(/\w/g, (symbol, i) => (i < issued.length / 2 ? '?' : symbol)))
        await verdictOf(page).toContain('Rejected: too-damaged')
        await press(page, 'Reset')
        await verdictOf(page).toContain('No typos')
        await press(page, 'Smudge')
        await marksOf(page).toEqual(['?'])
      },
    )

    test.for([
      ['Human code', '0102', 'Data', '010200000000000000', 'xyz', '"x" is not a hex digit'],
      ['Long code', 'AB'.repeat(32), 'Data', 'ab'.repeat(32), 'a'.repeat(65), 'holds 64 hex digits, not 65'],
      ['RSKEY', '0xff ee', 'Data', 'ffee00000000000000', MARKUP, '"<" is not a hex digit'],
      ['EZCOD', '48°51′30″N 2°17′40″E', 'Place', '48.8583', '48,5,2', 'is ambiguous'],
    ])('%s: a visitor issues a code, and types it with no error shown', async ([kind, own, fact, read, bad, why]) => {
      const page = await open('/playground/', { viewport: { width: 390, height: 844 } })
      await page.getByRole('radio', { name: kind }).check()
      const issued = () => page.getByTestId('issued').innerText()
      const sample = await issued()
      await press(page, 'Random')
      await eventually(issued).not.toBe(sample)
      await page.getByLabel(/^Your /).fill(bad)
      await page.getByText(why).waitFor()
      await page.getByLabel(/^Your /).fill(own)
      await eventually(() => page.getByTestId(fact).innerText()).toContain(read)

      const input = page.getByLabel('What you type')
      await input.clear()
      for (const key of await issued()) {
        await verdictOf(page).toContain('Keep typing')
        await page.keyboard.type(key)
      }
      await verdictOf(page).toContain('No typos')
      expect(await page.locator('html').evaluate((e) => e.scrollWidth > e.clientWidth)).toBe(false)
    })

    test('a character that is deleted from the middle is a typo, and not an unfinished code', async () => {
      const page = await open('/playground/')
      await page.getByLabel('What you type').focus()
      await keys(page, 'Home', 'ArrowRight', 'Delete')
      await verdictOf(page).toContain('Corrected 1 typo')
    })

    test('markup stays text', async () => {
      const page = await open('/playground/')
      await page.getByRole('radio', { name: 'EZCOD' }).check()
      await page.getByLabel('What you type').fill(`A${MARKUP}`)
      await marksOf(page).toEqual(['<'])
      expect(await page.locator('.demo img').count()).toBe(0)
    })
  })

  describe('the picture', () => {
    const picturesOf = (page) => page.locator('canvas').evaluateAll((all) => all.map((canvas) => canvas.toDataURL()))

    test('is corrected up to the limit, which is twice as high for erasures', async () => {
      const page = await open('/playground/picture')
      const [original] = await picturesOf(page)
      const canvas = page.getByRole('application')
      await canvas.scrollIntoViewIfNeeded()
      const { x, y, width, height } = await canvas.boundingBox()
      async function strokeAcross(level) {
        await page.mouse.move(x + 1, y + level * height)
        await page.mouse.down()
        await page.mouse.move(x + width + 5, y + level * height, { steps: 2 })
        await page.mouse.up()
      }

      await strokeAcross(0.1)
      await verdictOf(page).toMatch(/Corrected 1,\d{3} pixels/)
      const [scribbled, healed] = await picturesOf(page)
      expect([scribbled === original, healed === original]).toEqual([false, true])

      for (const level of [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]) await strokeAcross(level)
      await verdictOf(page).toContain('Too damaged to correct')
      await page.getByLabel('Tell the decoder where the ink is').check()
      await verdictOf(page).toContain('the limit is 64')
      expect((await picturesOf(page))[1] === original).toBe(true)
      await press(page, 'Wipe clean')
      await verdictOf(page).toContain('Undamaged')
    })

    const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true }

    test('shows its result above the drawing on a phone, with both on the first screen', async () => {
      const page = await open('/playground/picture', PHONE)
      const [drawing, result] = await Promise.all((await page.locator('canvas').all()).map((one) => one.boundingBox()))
      expect(result.y + result.height).toBeLessThan(drawing.y)
      expect(drawing.y + drawing.height).toBeLessThan(844)
    })

    test('takes a line from each finger, and none between them', async () => {
      const page = await open('/playground/picture', PHONE)
      const canvas = page.getByRole('application')
      const { x, y, width, height } = await canvas.boundingBox()
      const session = await page.context().newCDPSession(page)
      const touch = (type, level, ids = [0, 1]) =>
        session.send('Input.dispatchTouchEvent', {
          type,
          touchPoints: ids.map((id) => ({ id, x: x + width * (0.25 + id / 2), y: y + height * level })),
        })
      await touch('touchStart', 0.2)
      for (const level of [0.4, 0.6]) await touch('touchMove', level)
      await touch('touchEnd', 0.6, [])
      const inkIn = (column) =>
        canvas.evaluate((element, column) => {
          const { data } = element.getContext('2d').getImageData(column, 0, 1, element.height)
          return new Uint32Array(data.buffer).filter((pixel) => pixel === 0xffc8f035).length
        }, column)
      for (const column of [64, 192]) await eventually(() => inkIn(column)).toBeGreaterThan(60)
      expect(await inkIn(128)).toBe(0)
    })

    test('is drawn on by keyboard', async () => {
      const page = await open('/playground/picture')
      await page.getByRole('application').focus()
      await keys(page, 'ArrowUp', 'ArrowLeft')
      await verdictOf(page).toContain('Undamaged')
      await keys(page, 'Space', 'ArrowRight', 'ArrowDown', 'Space', 'Tab', 'Enter')
      await verdictOf(page).toMatch(/Corrected \d,\d{3} pixels/)
    })
  })

  describe('bits', () => {
    const flip = (page, bit) => page.getByRole('button', { name: `Flip bit ${bit},` }).click()
    const ringedOf = (page) => eventually(() => page.locator('.corrected[aria-pressed=true]').count())

    test('SECDED corrects one flip and rejects two, which BCH then corrects', async () => {
      const page = await open('/playground/bits')
      await flip(page, 2)
      await verdictOf(page).toContain('Corrected 1 flipped bit')
      await ringedOf(page).toBe(1)
      expect(await page.getByTestId('received').innerText()).toBe('flip me!')
      expect(await page.getByTestId('decoded').innerText()).toBe('Flip me!')
      await flip(page, 41)
      await verdictOf(page).toContain('Rejected: too-damaged')

      await page.getByRole('radio', { name: 'BCH' }).check()
      await flip(page, 64)
      await flip(page, 95)
      await verdictOf(page).toContain('Corrected 4 flipped bits')
      await ringedOf(page).toBe(4)
      await flip(page, 20)
      await verdictOf(page).toContain('Rejected: too-damaged')
      await press(page, 'Undo all flips')
      await verdictOf(page).toContain('No errors')
    })

    test('stay flipped when the strength moves, and one that has no place is set aside in words', async () => {
      const page = await open('/playground/bits')
      await page.getByRole('radio', { name: 'BCH' }).check()
      for (const bit of [3, 64, 95]) await flip(page, bit)
      await page.getByLabel('Strength').fill('5')
      await ringedOf(page).toBe(3)
      await page.getByLabel('Strength').fill('2')
      await verdictOf(page).toContain('Corrected 2 flipped bits')
      expect(await page.getByRole('note').innerText()).toContain('sets 1 flip aside')
      await page.getByLabel('Strength').fill('4')
      await verdictOf(page).toContain('Corrected 3 flipped bits')
    })

    test('have no green ring after a wrong correction', async () => {
      const page = await open('/playground/bits')
      const word = secdedWord()
      const third = [...new Array(72).keys()].find(
        (bit) => bit > 1 && word.decode(withFlips(word.sent, [0, 1, bit])).ok,
      )
      for (const bit of [0, 1, third]) await flip(page, bit)
      await verdictOf(page).toContain('Decoded to other data')
      expect([await page.locator('.corrected').count(), await page.locator('.miscorrected').count()]).toEqual([0, 1])
    })

    test('are flipped by keyboard', async () => {
      const page = await open('/playground/bits')
      await page.getByRole('radio', { name: 'SECDED' }).focus()
      await keys(page, 'Tab', 'ArrowDown', 'ArrowUp', 'ArrowRight', 'ArrowRight', 'Space')
      await eventually(() => page.getByTestId('received').innerText()).toBe('flip me!')
      await keys(page, 'Tab', 'Enter')
      await verdictOf(page).toContain('No errors')
    })
  })

  describe('text', () => {
    const field = (page, name) => page.getByRole('textbox', { name, exact: true })
    const textIn = (page, name) => eventually(() => field(page, name).inputValue())

    test('any field converts to the others, and markup stays text', async () => {
      const page = await open('/playground/text')
      await field(page, 'text').clear()
      await field(page, 'text').pressSequentially('foobar')
      await textIn(page, 'base32').toBe('MZXW6YTBOI======')
      await textIn(page, 'hex').toBe('666f6f626172')

      await field(page, 'base64').fill(btoa(MARKUP))
      await textIn(page, 'text').toBe(MARKUP)
      expect(await page.locator('.demo img').count()).toBe(0)

      await field(page, 'hex').fill('00'.repeat(15).concat('ff'))
      await page.getByText('These bytes are not UTF-8.').waitFor()
      await page.getByRole('radio', { name: '@x/base32' }).check()
      await textIn(page, 'ulid').toBe(`${'0'.repeat(24)}7Z`)
    })

    test.for([
      ['base32', 'mzxw 6ytb oi', 'base32Lenient', 'foobar'],
      ['base64', 'Pz8_Pg==', 'base64Url', '???>'],
    ])('a hint under %s offers the encoding that it names', async ([name, text, suggested, decoded]) => {
      const page = await open('/playground/text')
      await field(page, name).fill(text)
      await press(page, `Read it as ${suggested}`)
      await textIn(page, 'text').toBe(decoded)
      await textIn(page, suggested).toBe(text)
      expect(await page.evaluate(() => document.activeElement.id)).toBe(`as-${suggested}`)
    })

    test.for([1280, 390])('a long paste leaves its field on the screen at %i px', async (width) => {
      const page = await open('/playground/text', { viewport: { width, height: 720 } })
      for (const text of [btoa('long '.repeat(600)), 'aGk=']) {
        await field(page, 'base64').fill(text)
        await textIn(page, 'text').toBe(atob(text))
        const { y, height } = await page.locator('.typed .field').boundingBox()
        expect([y > 60, y + height <= 720]).toEqual([true, true])
      }
    })

    test('the bad character is underlined until it is deleted', async () => {
      const page = await open('/playground/text')
      await field(page, 'base32').clear()
      await field(page, 'base32').pressSequentially('MZXW1===')
      await marksOf(page).toEqual(['1'])
      await page.getByText('column 5: "1" is not a base32 symbol; should it be "I"?').waitFor()
      await keys(page, 'Home', ...new Array(4).fill('ArrowRight'), 'Delete', '6')
      await textIn(page, 'text').toBe('foo')
      await marksOf(page).toEqual([])

      await field(page, 'hex').fill('00🙂')
      await marksOf(page).toEqual(['🙂'])
      await textIn(page, 'text').toBe('foo')
    })
  })

  test.for([
    { width: 1366, height: 768 },
    { width: 390, height: 844 },
  ])('the home page has code and a corrected picture on its first screen at $width px', async (viewport) => {
    const page = await openPage('/', { viewport })
    await verdictOf(page).toMatch(/Corrected [\d,]+ pixels/)
    for (const part of await page.locator('canvas, pre').all()) {
      const { y, height } = await part.boundingBox()
      expect(y + height).toBeLessThan(viewport.height)
    }
  })

  test.for([
    ['TOTP', 'base32'],
    ['OTP', 'base32'],
    ['2FA', 'base32'],
    ['Authenticator', 'base32'],
    ['JWT', 'base64'],
    ['recovery key', 'humancode'],
  ])('a search for %s finds the guide to %s', async ([query, guide]) => {
    const page = await open('/playground/')
    await page.getByRole('button', { name: 'Search' }).click()
    await page.locator('#localsearch-input').fill(query)
    const hits = () => page.locator('a.result').evaluateAll((all) => all.slice(0, 3).map((hit) => hit.pathname))
    await eventually(hits).toContain(`/guide/${guide}.html`)
  })

  test('no example is clipped at 1366 px', async () => {
    const page = await openPage('/guide/reed-solomon', { viewport: { width: 1366, height: 768 } })
    const clipped = await page
      .locator('.language-ts pre')
      .evaluateAll((all) => all.map((e) => e.scrollWidth > e.clientWidth))
    expect(new Set(clipped)).toEqual(new Set([false]))
  })

  test('every demo is reached by its tab, and fits a phone', async () => {
    const page = await open('/playground/', { viewport: { width: 320, height: 640 }, colorScheme: 'dark' })
    for (const { text } of DEMOS) {
      await page.getByRole('navigation', { name: 'Demos' }).getByText(text).click()
      await page.getByRole('heading', { level: 1, name: text }).waitFor()
      expect(await page.locator('[aria-current=page]').innerText()).toBe(text)
      const overflows = await page
        .locator('html, .demo')
        .evaluateAll((all) => all.map((e) => e.scrollWidth > e.clientWidth))
      expect(overflows, text).toEqual([false, false])
    }
  })
})
