// The picture is computed, a byte a pixel: the high bits choose a ramp of colours, and the low five a shade.

type Colour = [red: number, green: number, blue: number]

export const WIDTH = 256
export const HEIGHT = 160
/** The pen's colour, which the scene never uses: so every inked pixel is an error. */
export const INK = 255

const SHADES = 32
const SHORE = 116
const SUN = { x: 168, y: 62, radius: 24 }
const RAMPS = {
  highSky: ['#1d2466', '#b5508f'],
  lowSky: ['#b5508f', '#ffc46b'],
  sun: ['#fff7cf', '#ffb45e'],
  farHills: ['#7c4492', '#c9688d'],
  nearHills: ['#2c2260', '#5c3482'],
  water: ['#d97b86', '#232a6e'],
  glitter: ['#ffe3a1', '#c9688d'],
  ink: ['#35f0c8', '#35f0c8'],
}

function shade(ramp: keyof typeof RAMPS, fraction: number): number {
  const step = Math.max(0, Math.min(SHADES - 1, Math.floor(fraction * SHADES)))
  return Object.keys(RAMPS).indexOf(ramp) * SHADES + step
}

/** A jagged line about 0, made of zigzags that each have less than half the length of the last. */
function ridge(x: number, phase: number): number {
  const zigzag = (length: number): number => length * (Math.abs(((x / length + phase) % 1) - 0.5) - 0.25)
  return 0.45 * (zigzag(131) + zigzag(53) + zigzag(19))
}

function pixelAt(x: number, y: number): number {
  if (y >= SHORE) {
    const depth = (y - SHORE) / (HEIGHT - SHORE)
    const glitters = y % 4 < 2 && Math.abs(x - SUN.x + 5 * Math.sin(y >> 1)) < SUN.radius * (1.1 - depth)
    return shade(glitters ? 'glitter' : 'water', depth)
  }
  if (y > 94 + ridge(x, 0.1) + x / 16) return shade('nearHills', (y - 80) / 36)
  if (y > 70 + ridge(x, 0.7) + x / 20) return shade('farHills', (y - 56) / 56)
  if (Math.hypot(x - SUN.x, y - SUN.y) < SUN.radius) return shade('sun', (y - SUN.y + SUN.radius) / (2 * SUN.radius))
  return y < 48 ? shade('highSky', y / 48) : shade('lowSky', (y - 48) / 42)
}

/** A sunset, row by row. */
export function drawScene(): Uint8Array<ArrayBuffer> {
  return new Uint8Array(WIDTH * HEIGHT).map((_, i) => pixelAt(i % WIDTH, Math.floor(i / WIDTH)))
}

function colourOf(code: string): Colour {
  const value = Number.parseInt(code.slice(1), 16)
  return [value >> 16, (value >> 8) & 255, value & 255]
}

const PALETTE = Object.values(RAMPS).flatMap((ends) => {
  const [from, to] = ends.map(colourOf)
  return Array.from({ length: SHADES }, (_, step) => from.map((low, i) => low + ((to[i] - low) * step) / (SHADES - 1)))
})

/** Paints the first `WIDTH * HEIGHT` of `pixels` over `canvas`. */
export function paint(canvas: HTMLCanvasElement, pixels: Uint8Array): void {
  const image = new ImageData(WIDTH, HEIGHT)
  image.data.fill(255)
  for (let i = 0; i < WIDTH * HEIGHT; i++) image.data.set(PALETTE[pixels[i]], 4 * i)
  canvas.getContext('2d')?.putImageData(image, 0, 0)
}
