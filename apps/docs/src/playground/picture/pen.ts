import { HEIGHT, INK, WIDTH } from './scene.ts'

/** A place on the picture, in its pixels. */
export interface Point {
  x: number
  y: number
}

const RADIUS = 2.5
const STRIDE = 6
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}

function inkDot(pixels: Uint8Array, centre: Point): void {
  for (let y = Math.max(0, Math.ceil(centre.y - RADIUS)); y < Math.min(HEIGHT, centre.y + RADIUS); y++) {
    for (let x = Math.max(0, Math.ceil(centre.x - RADIUS)); x < Math.min(WIDTH, centre.x + RADIUS); x++) {
      if (Math.hypot(x - centre.x, y - centre.y) <= RADIUS) pixels[y * WIDTH + x] = INK
    }
  }
}

/** A copy of `pixels` with a line through the points of `path`. What falls outside the picture is left out. */
export function withStroke(pixels: Uint8Array, path: Point[]): Uint8Array<ArrayBuffer> {
  const inked = pixels.slice()
  for (const [i, to] of path.entries()) {
    const from = path[i - 1] ?? to
    const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y)) || 1
    for (let step = 1; step <= steps; step++) {
      inkDot(inked, { x: from.x + ((to.x - from.x) * step) / steps, y: from.y + ((to.y - from.y) * step) / steps })
    }
  }
  return inked
}

/** A looping line across the picture, whose shape follows from `random`, from 0 up to 1. */
export function scribble(random: number): Point[] {
  const middle = HEIGHT * (0.25 + 0.5 * random)
  return Array.from({ length: 80 }, (_, i) => ({
    x: 40 + 2.2 * i + 20 * Math.cos(i / 4.5 + 40 * random),
    y: middle + 16 * Math.sin(i / 4.5 + 40 * random) + (i - 40) * 0.4 * Math.sin(90 * random),
  }))
}

/** Where an arrow key takes the pen, or `undefined` for any other key. */
export function afterArrow({ x, y }: Point, key: string): Point | undefined {
  const arrow = ARROWS[key]
  const within = (value: number, limit: number): number => Math.max(0, Math.min(limit - 1, value))
  return arrow && { x: within(x + STRIDE * arrow.x, WIDTH), y: within(y + STRIDE * arrow.y, HEIGHT) }
}
