// A slow and obvious reader and writer of packets, which uses Node's own MD5.
import { createHash } from 'node:crypto'

export const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest()

/** The packets of an intact .par2 file. */
export function packetsOf(data) {
  const bytes = Buffer.from(data)
  const packets = []
  for (let at = 0; at < bytes.length; ) {
    const whole = bytes.subarray(at, at + Number(bytes.readBigUInt64LE(at + 8)))
    const type = whole.toString('latin1', 56, 64).replace(/\0+$/, '')
    packets.push({ setId: whole.subarray(32, 48), type, body: whole.subarray(64), whole })
    at += whole.length
  }
  return packets
}

/** A packet with a right checksum. */
export function packet({ setId, type, body }) {
  const rest = Buffer.concat([
    setId,
    Buffer.from(`PAR 2.0\0${type}`.padEnd(16, '\0')),
    body,
    Buffer.alloc(-body.length & 3),
  ])
  const start = Buffer.from('PAR2\0PKT'.padEnd(16, '\0'))
  start.writeBigUInt64LE(BigInt(32 + rest.length), 8)
  return Buffer.concat([start, md5(rest), rest])
}

/** The files with each packet of `type` changed, under a right checksum. `change` edits the body, returns another, or returns null to drop it. */
export function rewritten(par2, type, change) {
  return par2.map(({ name, data }) => {
    const packets = packetsOf(data).flatMap((old) => {
      const body = old.type === type ? change(old.body) : undefined
      return body === null ? [] : packet({ ...old, body: body instanceof Uint8Array ? body : old.body })
    })
    return { name, data: Buffer.concat(packets) }
  })
}

/** The files of a set of one file, with another name in its packets. */
export function withName(par2, name) {
  return rewritten(par2, 'FileDesc', (body) => Buffer.concat([body.subarray(0, 56), Buffer.from(name)]))
}

/** The files of a set, with other names in its packets for some of the files that it protects. */
export function renamed(par2, names) {
  return rewritten(par2, 'FileDesc', (body) => {
    const name = names[body.toString('utf8', 56).replace(/\0+$/, '')]
    return name === undefined ? body : Buffer.concat([body.subarray(0, 56), Buffer.from(name)])
  })
}

/** The files of a set, with an empty entry outside its recovery set, as MultiPar records a folder. */
export function withEntry(par2, name) {
  const id = md5(Buffer.from(name))
  const body = Buffer.concat([id, md5(), md5(), Buffer.alloc(8), Buffer.from(name)])
  const data = packet({ setId: packetsOf(par2[0].data)[0].setId, type: 'FileDesc', body })
  return [...rewritten(par2, 'Main', (main) => Buffer.concat([main, id])), { name: 'entry', data }]
}

/** The files with only some of their recovery slices. */
export const keepExponents = (par2, keep) =>
  rewritten(par2, 'RecvSlic', (body) => (keep(body.readUInt32LE(0)) ? body : null))
