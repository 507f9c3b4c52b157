// VitePress sends these functions to the browser as source text, so they can use nothing from outside themselves.
import type { DefaultTheme } from 'vitepress'

/** The words of a query, without those that only make it a question. If it has no others, they stay. */
export function queryWords(query: string): string[] {
  const filler =
    `a about an and are be can could do does for from get how i if in into is it me my need of on or should that
    the there this to use using want what when where which who why will with would you your`.split(/\s+/)
  const words = query.split(/[\s\p{P}]+/u).filter(Boolean)
  const telling = words.filter((word) => !filler.includes(word.toLowerCase()))
  return telling.length ? telling : words
}

/** The reference repeats each name many times, and would otherwise crowd out the guides. */
function weightOf(id: string): number {
  return id.includes('/api/') ? 0.4 : 1
}

/** The site's search, which runs in the browser. */
export const search: DefaultTheme.Config['search'] = {
  provider: 'local',
  options: { miniSearch: { searchOptions: { tokenize: queryWords, boostDocument: weightOf } } },
}
