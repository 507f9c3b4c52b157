import { describe, expect, test } from 'vitest'
import { lacksBrowser } from '../../../../tools/browser.ts'
import { confirmedCard, issueCard } from '../../src/recipes/gift-card/cards.ts'
import { useBundle } from '../pages.ts'

const mistyped = (code) => `GIFT-${code[5] === '3' ? '4' : '3'}${code.slice(6)}`

test('the server takes an issued code in any case and spacing, and corrects nothing', () => {
  const code = issueCard()
  expect(code).toMatch(/^GIFT(-\w{4}){5}$/)
  expect(issueCard()).not.toBe(code)
  expect(confirmedCard(` ${code.toUpperCase().replaceAll('-', ' ')}\n`)).toBe(code)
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
})
