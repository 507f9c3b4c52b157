/** An MD5 in progress, as Node's `createHash('md5')` returns. */
export interface Md5Hash {
  update(bytes: Uint8Array): unknown
  digest(): Uint8Array
}

/** How far a call has come. Each stage counts bytes from 0, and some calls skip stages. */
export interface Par2Progress {
  stage: 'creating' | 'loading' | 'verifying' | 'searching' | 'repairing' | 'checking'
  done: number
  /** A stage may end before `done` reaches this. */
  total: number
}

/** A share of the arithmetic, in shared memory. Its contents are private: pass it to `runPar2Task` as it is. */
export type Par2Task = object

/** Options of every call. None of them changes the bytes that are written. */
export interface Par2Options {
  /** Stops the call, which then rejects with the signal's reason. */
  signal?: AbortSignal
  onProgress?(progress: Par2Progress): void
  /**
   * The bytes of working memory, beyond a fixed amount and any arrays that are returned. With less, the files are read
   * in more passes. Default: 256 MiB.
   */
  memoryLimit?: number
  /** A faster MD5 than the built-in one, such as `() => createHash('md5')` in Node. */
  createMd5?(): Md5Hash
  /** A faster CRC-32 than the built-in one, such as Node's `zlib.crc32`. It continues from `previous`. */
  crc32?(bytes: Uint8Array, previous: number): number
  /**
   * One function for each extra thread. It posts the task to its worker, which calls `runPar2Task`, and resolves when
   * that call has finished. Needs `SharedArrayBuffer`; without it the workers are not used.
   */
  workers?: readonly ((task: Par2Task) => Promise<unknown>)[]
}
