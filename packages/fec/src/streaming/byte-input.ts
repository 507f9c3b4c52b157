/** An input of a job, addressed by position, whether it is an array, a stream or a source with random access. */
export interface ByteInput {
  /** Infinity until a stream has ended. */
  size: number
  /** How far a job should read ahead of its other inputs. Infinity where it can also go back. */
  lookahead: number
  /** What a read threw. */
  failure?: { error: unknown }
  /** Whether `size` is where it failed, and not where it ends. */
  brokeOff?: boolean
  /** Asks for bytes, which are there once the job has yielded. */
  want(position: number, length: number): void
  /**
   * The bytes last asked for, or a part of them: short at the end, and empty if they were released. Valid until the
   * next `want` or `release`.
   */
  view(position: number, length: number): Uint8Array
  /** Whether some of the bytes last asked for could not be read, so that `view` has zeros for them. */
  hasGap?(position: number, length: number): boolean
  /** Says that no byte before `position` will be asked for again. */
  release(position: number): void
}

/** An input whose bytes take time to arrive. */
export interface AsyncInput extends ByteInput {
  /** The end of the bytes asked for, if they have not arrived yet. Otherwise 0. */
  awaitedEnd(): number
  /** Waits for the bytes asked for. Rejects only for a caller's mistake. */
  fill(): Promise<void>
  /** Reads on towards `position` in the background, within a bounded amount of memory. */
  readAhead?(position: number): void
  close?(reason: unknown): void
}

/** The part of a file from `position`, given `bytes` of it that begin at `start`. Empty if they begin later. */
export function viewWithin(bytes: Uint8Array, start: number, position: number, length: number): Uint8Array {
  return position < start ? bytes.subarray(0, 0) : bytes.subarray(position - start, position - start + length)
}

/** The array, or a plain view of its memory, whose `subarray` is quicker than a Buffer's and whose `slice` copies. */
export function plainView(bytes: Uint8Array): Uint8Array {
  return bytes.constructor === Uint8Array ? bytes : new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** An input over a whole array, which it neither copies nor changes. */
export function arrayInput(array: Uint8Array): ByteInput {
  const bytes = plainView(array)
  return {
    size: bytes.length,
    lookahead: Infinity,
    want: (): void => {},
    view: (position: number, length: number): Uint8Array => viewWithin(bytes, 0, position, length),
    release: (): void => {},
  }
}

/** Asks for bytes, waits for them, and returns their view. */
export function* load(input: ByteInput, position: number, length: number): Generator<undefined, Uint8Array, void> {
  input.want(position, length)
  yield
  return input.view(position, length)
}
