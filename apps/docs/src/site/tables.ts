// A table whose columns would not fit becomes a list of rows, in which each cell is labelled. See theme/tables.css.
import type { MarkdownRenderer } from 'vitepress'

/** About how many characters fit across the text of a page. */
const WIDTHS = { phone: 44, desktop: 88 }
/** A column of sentences is hard to read in fewer characters. */
const LEAST_PROSE = 16
const PADDING = 2

function widthOf(cell: string): number {
  const longestWord = Math.max(...cell.split(/\s+/).map((word) => word.length))
  return PADDING + Math.max(longestWord, Math.min(cell.length, LEAST_PROSE))
}

/** The class for a table with this text in its cells. The first row is the headings, which may wrap at any word. */
export function layoutOf([headings, ...rows]: string[][]): string {
  const columns = headings.map((heading, i) => [...heading.split(' '), ...rows.map((row) => row[i] ?? '')])
  const width = columns.reduce((sum, cells) => sum + Math.max(...cells.map(widthOf)), 0)
  if (width > WIDTHS.desktop) return 'stacked'
  return width > WIDTHS.phone ? 'stacked-on-phone' : ''
}

/** Gives each Markdown table its class, and each cell the heading of its column. */
export function fitTables(markdown: MarkdownRenderer): void {
  markdown.renderer.rules.table_open = (tokens, start): string => {
    const rows: string[][] = []
    for (let i = start; tokens[i].type !== 'table_close'; i++) {
      if (tokens[i].type === 'tr_open') rows.push([])
      if (tokens[i].type !== 'inline') continue
      const row = rows[rows.length - 1]
      if (rows.length > 1) tokens[i - 1].attrSet('data-label', rows[0][row.length])
      const parts = tokens[i].children?.filter(({ type }) => type !== 'html_inline') ?? []
      row.push(parts.map(({ content }) => content).join(''))
    }
    return `<table tabindex="0" class="${layoutOf(rows)}">\n`
  }
}
