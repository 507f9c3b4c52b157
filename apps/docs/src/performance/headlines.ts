/** A row of the summary: one contender of ours in one recorded case, and the peers to compare it with. */
export interface Headline {
  job: string
  title: string
  ours: string
  peers: string[]
}

export const HEADLINES: Headline[] = [
  {
    job: 'Erasure code: encode 10+4 shards of 64 KiB',
    title: '10+4 shards of 64 KiB: encode',
    ours: '@x/fec',
    peers: ['zfec', 'ISA-L'],
  },
  {
    job: 'Erasure code: rebuild 4 of those shards',
    title: '10+4 shards of 64 KiB: rebuild 4 data shards',
    ours: '@x/fec',
    peers: ['zfec', 'ISA-L'],
  },
  {
    job: 'Leopard code: encode 1,000+200 shards of 4 KiB',
    title: '1,000+200 shards of 4 KiB: encode',
    ours: '@x/fec',
    peers: ['@typeberry/native'],
  },
  {
    job: 'xcodec split: a 200 MB file into 8 shares',
    title: 'The commands: split 200 MB, 3 of 8 shares',
    ours: 'xcodec',
    peers: ['zfec'],
  },
  {
    job: 'xcodec par2: create recovery files for 100 MB',
    title: 'Create: 100 MB, 2,000 slices, 10% recovery',
    ours: 'xcodec par2',
    peers: ['par2cmdline'],
  },
  { job: 'Reed-Solomon (255,223): encode', title: 'RS(255,223): encode', ours: 'SIMD parityOf', peers: ['libfec'] },
  {
    job: 'Reed-Solomon (255,223): correct 16 errors',
    title: 'RS(255,223): correct 16 errors',
    ours: 'SIMD correct',
    peers: ['libfec'],
  },
  {
    job: 'BCH: correct 8 bits in 512 bytes',
    title: 'BCH m = 13, t = 8, 512 bytes: correct 8 errors',
    ours: '@x/bch',
    peers: [],
  },
  { job: 'Base32: encode 1 MiB', title: 'base32, 1 MiB, encode', ours: 'xcodec', peers: ['@exodus/bytes'] },
  {
    job: 'Base32 with accelerate(): encode 64 KiB',
    title: 'base32 with SIMD, 64 KiB, encode',
    ours: 'xcodec, accelerated',
    peers: ['@exodus/bytes'],
  },
]
