import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../../tools/browser.ts'
import { cards, confirmedCard, issueCard } from '../../src/recipes/gift-card/cards.ts'
import { useBundle } from '../pages.ts'

const mistyped = (code) => `GIFT-${code[5] === '3' ? '4' : '3'}${code.slice(6)}`

test('the server takes an issued code in any case and spacing, and corrects nothing', () => {
  const code = issueCard()
  expect(code).toMatch(/^GIFT(-\w{4}){5}$/)
  expect(issueCard()).not.toBe(code)
  expect(confirmedCard(` ${code.toLowerCase().replaceAll('-', ' ')}\n`)).toBe(code)
  expect(confirmedCard(`"${code.slice(5)}."`)).toBe(code)
  expect([mistyped(code), `?${code.slice(1)}`, ''].map(confirmedCard)).toEqual([undefined, undefined, undefined])
})

describe.skipIf(lacksBrowser('the gift-card form'))('the form', () => {
  const open = useBundle('src/recipes/gift-card/index.html')

  test('holds a mistyped code back until the suggestion is chosen', async () => {
    const code = issueCard()
    const page = await open('/')
    const input = page.getByLabel('Gift-card code')
    const problem = () => input.evaluate((element) => element.validationMessage)

    await input.pressSequentially(mistyped(code).slice(0, 9))
    expect(await problem()).toBe('The code has 20 characters after GIFT.')
    await input.pressSequentially(code.slice(9))
    expect(await problem()).toContain('Compare the suggestion')
    await page.getByRole('button', { name: `Did you mean ${code}?` }).click()
    expect(await problem()).toBe('')

    await page.route('**/redeem', (route) => route.fulfill({ contentType: 'text/plain', body: 'Thank you' }))
    const [request] = await Promise.all([page.waitForRequest('**/redeem'), input.press('Enter')])
    expect(confirmedCard(new URLSearchParams(request.postData()).get('code'))).toBe(code)
  })

  async function openField() {
    const page = await open('/')
    const input = page.getByLabel('Gift-card code')
    const shown = () => input.evaluate(({ value, selectionStart: at }) => `${value.slice(0, at)}|${value.slice(at)}`)
    return { page, input, shown, suggestion: page.locator('#suggestion') }
  }

  test('groups a code as it is typed, and suggests nothing on the way', async () => {
    const code = issueCard()
    const { input, shown, suggestion } = await openField()
    for (const key of code.toLowerCase().replaceAll('-', '')) {
      await input.press(key)
      expect(await suggestion.isVisible()).toBe(false)
    }
    expect(await shown()).toBe(`${code}|`)
  })

  test('keeps the caret through Backspace, Delete, edits in the middle and a paste', async () => {
    const { page, input, shown } = await openField()
    await input.pressSequentially('giftabcdefgh')
    for (const [keys, expected] of [
      [['ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'Backspace'], 'GIFT-ABCD|-EFGH'],
      [['Backspace'], 'GIFT-ABC|E-FGH'],
      [['x'], 'GIFT-ABCX|-EFGH'],
      [['Delete'], 'GIFT-ABCX-|EFGH'],
      [['#'], 'GIFT-ABCX-#|EFG-H'],
    ]) {
      for (const key of keys) await page.keyboard.press(key)
      expect(await shown()).toBe(expected)
    }
    expect(await input.getAttribute('aria-invalid')).toBe('true')

    const code = issueCard()
    await input.selectText()
    await page.keyboard.insertText(`“${code.toLowerCase().replaceAll('-', ' – ')}”.`)
    expect([await shown(), await input.getAttribute('aria-invalid')]).toEqual([`${code}|`, 'false'])
  })

  test('suggests a dropped character on submitting, and a mistyped prefix at once', async () => {
    const code = cards.encode(Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 0))
    const { input, suggestion } = await openField()
    await input.pressSequentially(code.slice(0, 11) + code.slice(12))
    expect(await suggestion.isVisible()).toBe(false)
    await input.press('Enter')
    expect(await suggestion.innerText()).toBe(`Did you mean ${code}?`)
    expect(await suggestion.isVisible()).toBe(true)

    await input.clear()
    await input.pressSequentially(`GIF${code.slice(4)}`)
    expect([await suggestion.isVisible(), await suggestion.innerText()]).toEqual([true, `Did you mean ${code}?`])
    await input.fill(`CARD${code.slice(4)}`)
    expect(await input.evaluate((element) => element.validationMessage)).toBe('A gift-card code starts with GIFT.')
  })
})
