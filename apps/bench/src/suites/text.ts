import { base32, base32Dnscurve, base32Hex, base32Lenient, crockford, zbase32 } from '@x/base32'
import { base64, base64Mime, base64UrlNoPad } from '@x/base64'
import { base58, base62, saltpack62 } from '@x/basex'
import { type Codec, defineEncoding, hex } from '@x/radix'
import { accelerate } from '@x/radix/simd'
import { type Bench, same } from '../harness/bench.ts'
import { BUDGETS } from '../harness/budgets.ts'
import { type NpmPeer, npmPeer } from '../harness/peers.ts'
import { seededRandom } from '../harness/random.ts'
import { compareTextCommands } from '../peers/coreutils.ts'

/** One library's way with one encoding. */
interface TextCodec {
  name: string
  version?: string
  encode(bytes: Uint8Array): string
  decode(text: string): Uint8Array
}

type Family = 'base32' | 'base64' | 'base58'
type Peer = { package: NpmPeer } & Partial<Record<Family, Pick<TextCodec, 'encode' | 'decode'>>>

const KIB = 1 << 10
const MIB = 1 << 20
const OURS = 'xcodec'
const EXODUS = '@exodus/bytes'
const random = seededRandom(4)

const PEERS: Record<string, () => Promise<Peer>> = {
  async [EXODUS](): Promise<Peer> {
    const peer = npmPeer(EXODUS, '1.16.0')
    type Module = Record<`to${string}`, (bytes: Uint8Array, options?: object) => string> &
      Record<`from${string}`, TextCodec['decode']>
    const { toBase32, fromBase32 } = await peer.import<Module>(`${EXODUS}/base32.js`)
    const { toBase64, fromBase64 } = await peer.import<Module>(`${EXODUS}/base64.js`)
    const { toBase58, fromBase58 } = await peer.import<Module>(`${EXODUS}/base58.js`)
    const padded = { padding: true }
    return {
      package: peer,
      base32: { encode: (bytes: Uint8Array): string => toBase32(bytes, padded), decode: fromBase32 },
      base64: { encode: toBase64, decode: fromBase64 },
      base58: { encode: toBase58, decode: fromBase58 },
    }
  },
  async '@scure/base'(): Promise<Peer> {
    const peer = npmPeer('@scure/base', '2.4.0')
    return { ...(await peer.import<Record<Family, TextCodec>>()), package: peer }
  },
  async rfc4648(): Promise<Peer> {
    const peer = npmPeer('rfc4648', '1.5.4')
    const module = await peer.import<Record<Family, { stringify: TextCodec['encode']; parse: TextCodec['decode'] }>>()
    return {
      package: peer,
      base32: { encode: module.base32.stringify, decode: module.base32.parse },
      base64: { encode: module.base64.stringify, decode: module.base64.parse },
    }
  },
  async bs58(): Promise<Peer> {
    const peer = npmPeer('bs58', '6.0.0')
    return { package: peer, base58: (await peer.import<{ default: TextCodec }>()).default }
  },
}

const uncheckedBuffer: TextCodec = {
  name: 'Buffer, unchecked',
  version: process.versions.node,
  encode: (bytes: Uint8Array): string => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64'),
  decode: (text: string): Uint8Array => Buffer.from(text, 'base64'),
}

/** Shows the engine many alphabets, lengths and kinds of text, as a real program would, so that it cannot specialise. */
function warmUp(): void {
  const presets = [hex, base32, base32Hex, base32Lenient, base32Dnscurve, zbase32, crockford]
  for (const codec of [...presets, base64, base64UrlNoPad, base64Mime, base58, base62, saltpack62]) {
    for (let i = 0; i < 2000; i++) {
      const text = codec.encode(random.bytes(i % 100 ? i % 40 : 1000))
      codec.decode(i % 7 ? text : new TextEncoder().encode(text))
    }
  }
}

/** Reading a character makes V8 join a string that was built in pieces, so no contender leaves that work undone. */
function flattened(text: string): number {
  return text.charCodeAt(text.length >> 1)
}

async function compareBothWays(
  bench: Bench,
  title: string,
  length: number,
  ours: Codec & { engine?: string },
  peers: TextCodec[],
  target?: { to: string[]; atLeast: number },
): Promise<void> {
  if (!bench.wants(`${title}, encode`) && !bench.wants(`${title}, decode`)) return
  const ourName = ours.engine === 'simd' ? `${OURS}, accelerated` : OURS
  const inputs = Array.from({ length: length < MIB ? 64 : 1 }, () => random.bytes(length))
  const texts = inputs.map((bytes) => Buffer.from(ours.encode(bytes)).toString())
  const last = inputs.length - 1
  const codecs: TextCodec[] = [{ name: ourName, encode: ours.encode, decode: ours.decode }, ...peers]
  const targets = target && [{ of: ourName, ...target }]
  await bench.compare({
    title: `${title}, encode`,
    bytes: length,
    targets,
    contenders: codecs.map(({ name, version, encode }) => ({
      name,
      version,
      run: (call: number): number => flattened(encode(inputs[call & last])),
      verify: (): boolean => inputs.every((bytes, i) => encode(bytes) === texts[i]),
    })),
  })
  await bench.compare({
    title: `${title}, decode`,
    bytes: length,
    targets,
    contenders: codecs.map(({ name, version, decode }) => ({
      name,
      version,
      run: (call: number): Uint8Array => decode(texts[call & last]),
      verify: (): boolean => texts.every((text, i) => same(decode(text), inputs[i])),
    })),
  })
}

/** Base32, base64 and base58 beside the peers, the commands beside coreutils, and the size of one preset. */
export async function run(bench: Bench): Promise<void> {
  const peers = new Map<string, Peer>()
  for (const [name, load] of Object.entries(PEERS)) {
    const peer = await bench.peer(name, load)
    if (peer) peers.set(name, peer)
  }
  const rivals = (family: Family): TextCodec[] =>
    [...peers].flatMap(([name, peer]) =>
      peer[family] ? [{ ...peer[family], name, version: peer.package.version }] : [],
    )
  const to = [...peers.keys()]
  warmUp()

  await compareBothWays(bench, 'base32, 1 MiB', MIB, base32, rivals('base32'), { to, atLeast: 1 })
  await compareBothWays(bench, 'base32, 16 KiB', 16 * KIB, base32, rivals('base32'), { to, atLeast: 1 })
  await compareBothWays(bench, 'base32 with SIMD, 64 KiB', 64 * KIB, accelerate(base32), rivals('base32'), {
    to,
    atLeast: 3,
  })
  await compareBothWays(bench, 'base32, 20 bytes', 20, base32, rivals('base32'), { to, atLeast: 1.2 })
  await compareBothWays(bench, 'base64, 1 MiB', MIB, base64, [...rivals('base64'), uncheckedBuffer], {
    to: [EXODUS],
    atLeast: 1,
  })
  await compareBothWays(bench, 'base58, 32 bytes', 32, base58, rivals('base58'), { to, atLeast: 1 })
  // Time is linear if these speeds are near those at 1 MiB.
  await compareBothWays(bench, 'base32, 10 MiB', 10 * MIB, base32, [])
  await compareBothWays(bench, 'base64, 10 MiB', 10 * MIB, base64, [])
  await compareBothWays(bench, 'base64 without a native codec, 1 MiB', MIB, defineEncoding(base64.spec), [])
  await compareBothWays(bench, 'saltpack62, 1 MiB', MIB, saltpack62, [])
  await compareBothWays(bench, 'saltpack62, 10 MiB', 10 * MIB, saltpack62, [])

  await compareTextCommands(bench)

  await bench.size({ title: 'base32 from @x/base32', ...BUDGETS.base32 })
  await bench.size({
    title: 'base32 with accelerate',
    source: "export { base32 } from '@x/base32'; export { accelerate } from '@x/radix/simd'",
  })
  const imports = {
    '@scure/base': "export { base32 } from '@scure/base'",
    [EXODUS]: `export { toBase32, fromBase32 } from '${EXODUS}/base32.js'`,
  }
  for (const [name, source] of Object.entries(imports)) {
    const folder = peers.get(name)?.package.folder
    if (folder) await bench.size({ title: `base32 from ${name}`, source, folder })
  }
}
