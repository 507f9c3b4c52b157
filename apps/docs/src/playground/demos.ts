/** The playground's pages, for the sidebar and the tabs above each demo. */
export const DEMOS: { text: string; link: string }[] = [
  { text: 'Mistype a code', link: '/playground/' },
  { text: 'Scribble on a picture', link: '/playground/picture' },
  { text: 'Lose shares', link: '/playground/shares' },
  { text: 'Repair with PAR2', link: '/playground/par2' },
  { text: 'Scan QR codes', link: '/playground/fountain' },
  { text: 'Flip bits', link: '/playground/bits' },
  { text: 'Convert text', link: '/playground/text' },
]
