import type { DefaultTheme } from 'vitepress'
import { apiEntries } from '../src/api/entries.ts'
import { DEMOS } from '../src/playground/demos.ts'

function section(text: string, base: string, pages: Record<string, string>): DefaultTheme.SidebarItem {
  return { text, collapsed: false, items: Object.entries(pages).map(([page, text]) => ({ text, link: base + page })) }
}

const manual = [
  section('Start', '/', {
    'getting-started': 'Getting started',
    glossary: 'Glossary',
    engines: 'Layers and engines',
    performance: 'Performance',
  }),
  { text: 'Playground', collapsed: false, items: DEMOS },
  section('Repairing data', '/', {
    'guide/fec': 'Lost shards and shares',
    'guide/leopard': 'Thousands of shards',
    'guide/par2': 'PAR2 recovery files',
    'guide/packets': 'Packet loss',
    'guide/fountain': 'Animated QR codes',
    'guide/files': 'Backups from Node and cron',
    'guide/reed-solomon': 'Reed-Solomon blocks',
    'guide/bch': 'BCH for bit errors',
    'guide/nand': 'NAND flash dumps',
    'guide/secded': 'SECDED words',
    'guide/galois': 'Galois fields',
    'share-format': 'The share format',
  }),
  section('Bytes as text', '/guide/', {
    humancode: 'Codes that people type',
    base32: 'Base32',
    base64: 'Base64',
    basex: 'Base58, base62 and others',
    radix: 'Hex and your own alphabet',
  }),
  section('The command', '/guide/', {
    cli: 'Split and join',
    'cli-par2': 'Protect with PAR2',
    'cli-text': 'Encode text',
    'cli-codes': 'Typed codes',
  }),
  section('Recipes', '/recipes/', {
    'gift-card': 'A gift-card code in a form',
    'own-codec': 'A codec of your own',
    packets: 'Recovering lost UDP packets',
    'animated-qr': 'A file as animated QR codes',
    'nand-page': 'A NAND dump with unknown parameters',
    worker: 'Splitting a file in a worker',
    'ezcod-api': 'An EZCOD web API',
  }),
  section('Moving from', '/migrating/', {
    zfec: 'zfec',
    libfec: 'libfec',
    ezpwd: 'ezpwd: Reed-Solomon',
    'ezpwd-codes': 'ezpwd: typed codes',
    reedsolo: 'reedsolo',
    'kernel-bch': 'The kernel’s BCH',
    libhumancode: 'libhumancode',
    'base32-packages': 'Other base32 packages',
  }),
]

const reference = apiEntries().map(({ specifier, page }) => ({ text: specifier, link: `/api/${page}` }))

/** The reference has a sidebar of its own; every other page shares the manual's. */
export const sidebar: DefaultTheme.Sidebar = {
  '/api/': [{ text: 'API reference', link: '/api/', items: reference }],
  '/': manual,
}
