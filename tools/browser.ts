import { existsSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { createServer, type RequestListener } from 'node:http'
import type { AddressInfo } from 'node:net'
import { delimiter, extname, join, posix } from 'node:path'
import { type Browser, chromium } from 'playwright-core'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
/** Added to Playwright's own, which already turn off first-run pages, updates, sync and background networking. */
const FLAGS = ['--disable-gpu', '--disable-quic']
const MEDIA_TYPES: Record<string, string> = {
  '.css': 'text/css',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
}

/** A running server. */
export interface Site {
  /** The origin, with no final slash. */
  url: string
  close(): Promise<void>
}

/** The executable that `XCODEC_CHROMIUM` names, or else the first on `PATH`. Does not check that it starts. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const candidates = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)))
  return process.env.XCODEC_CHROMIUM || candidates.find(existsSync)
}

/**
 * For `describe.skipIf(lacksBrowser('the playground'))`: prints what is skipped and why.
 * Throws instead if `XCODEC_REQUIRE_BROWSER` is set, as it is in CI.
 */
export function lacksBrowser(what: string): boolean {
  if (findChromium()) return false
  const reason = 'Chromium is not on PATH, and XCODEC_CHROMIUM does not name it'
  if (process.env.XCODEC_REQUIRE_BROWSER) throw new Error(`Cannot test ${what}: ${reason}.`)
  // Not `console`, whose output vitest may hold back.
  process.stderr.write(`Skipped ${what}: ${reason}.\n`)
  return true
}

/** Starts a headless Chromium with an empty profile. The caller closes it. */
export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Chromium was not found; ask lacksBrowser() first.')
  return chromium.launch({ executablePath, args: FLAGS })
}

/** Answers from `folder` as a static host does: `/a/` is `a/index.html`, and `/a` is `a.html`. */
function filesOf(folder: string): RequestListener {
  return async (request, response) => {
    try {
      const path = posix.normalize(decodeURIComponent(new URL(request.url ?? '/', 'http://localhost').pathname))
      const file = path.endsWith('/') ? `${path}index.html` : extname(path) ? path : `${path}.html`
      const body = await readFile(join(folder, file))
      response.writeHead(200, { 'Content-Type': MEDIA_TYPES[extname(file)] ?? 'application/octet-stream' }).end(body)
    } catch {
      response.writeHead(404).end()
    }
  }
}

/** Serves a folder, or a handler, on a free port of 127.0.0.1, with `headers` on every response. The caller closes it. */
export async function serve(source: string | RequestListener, headers: Record<string, string> = {}): Promise<Site> {
  const answer = typeof source === 'string' ? filesOf(source) : source
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
    answer(request, response)
  })
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(0, '127.0.0.1', resolve))
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close(): Promise<void> {
      server.closeAllConnections()
      return new Promise((resolve) => server.close(() => resolve()))
    },
  }
}
