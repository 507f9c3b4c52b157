// Reading a file, a pipe or standard input from start to end.
import { closeSync, createReadStream, openSync, readSync } from 'node:fs'
import type { Call } from '../call.ts'
import { attempt, changedWhileRead, failureTo, fileError } from '../problems.ts'
import { existingFileAt, type Facts, fileOpenAs, holdsData, isUnchanged, orNothing } from './facts.ts'
import { openPipeToRead, type Reader, streamReader } from './pipes.ts'

/** An open file, or standard input. Its errors name it. At its end, `read` throws if a file has changed. */
export interface Input extends Reader {
  /** For messages. */
  name: string
  /** As they were when it was opened. */
  facts: Facts
}

function fileReader(call: Call, descriptor: number, name: string, facts: Facts): Reader {
  return {
    async read(into: Uint8Array): Promise<number> {
      await call.takeTurn()
      const count = readSync(descriptor, into, 0, into.length, null)
      if (count || facts.kind !== 'file') return count
      const now = fileOpenAs(descriptor)
      // Files of /proc claim to be empty, and their times mean nothing.
      if ((facts.size || now.size) && !isUnchanged(facts, now)) throw changedWhileRead(name)
      return 0
    },
    close: (): void => (descriptor ? closeSync(descriptor) : undefined),
  }
}

function openReader(call: Call, path: string | 0, name: string): Reader & { facts: Facts } {
  const facts = path === 0 ? fileOpenAs(0) : existingFileAt(path)
  if (facts.kind === 'folder') throw fileError('cannot-read', name, `cannot read ${name}: it is a directory`)
  if (holdsData(facts)) return { facts, ...fileReader(call, path === 0 ? 0 : openSync(path, 'r'), name, facts) }
  // An inherited pipe or terminal may be non-blocking, which only Node's own stream copes with.
  if (path === 0) return { facts, ...streamReader(process.stdin) }
  return {
    facts,
    ...(facts.kind === 'pipe' ? openPipeToRead(path, call.system) : streamReader(createReadStream(path))),
  }
}

/** Opens a file, or standard input for 0, without waiting for a pipe's writer. The call closes it if nobody has. */
export function openInput(call: Call, path: string | 0): Input {
  call.signal.throwIfAborted()
  const name = path === 0 ? 'standard input' : path
  const reader = attempt('read', name, () => openReader(call, path, name))
  const abandon = (): void => orNothing(reader.close)
  call.cleanUps.add(abandon)
  return {
    name,
    facts: reader.facts,
    read: (into): Promise<number> =>
      reader.read(into).catch((error: unknown) => {
        call.signal.throwIfAborted()
        throw failureTo('read', name, error)
      }),
    close(): void {
      if (call.cleanUps.delete(abandon)) attempt('read', name, reader.close)
    },
  }
}

/** The input as a stream that refills one chunk, after `start` if that is given. Its reader must copy what it keeps. */
export function refillingStream(
  input: Pick<Reader, 'read'>,
  chunkBytes: number,
  { start, onRead, cancel }: { start?: Uint8Array; onRead?: (bytes: number) => void; cancel?: () => void },
): ReadableStream<Uint8Array> {
  const chunk = new Uint8Array(chunkBytes)
  return new ReadableStream(
    {
      start: (controller): void => start && controller.enqueue(start),
      async pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
        const count = await input.read(chunk)
        onRead?.(count)
        if (count) controller.enqueue(chunk.subarray(0, count))
        else controller.close()
      },
      cancel,
    },
    // Nothing is read ahead, so one chunk serves every read.
    { highWaterMark: 0 },
  )
}
