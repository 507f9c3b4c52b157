/** A datagram that has become known. */
export interface Datagram {
  /** Its place in the sender's stream, from 0. */
  sequence: number
  /** A new array, which is yours. */
  data: Uint8Array<ArrayBuffer>
  /** Whether it was computed from repair packets, because its own packet had not arrived. */
  recovered: boolean
}

/** What a decoder has counted since it was created, over all streams. */
export interface PacketStats {
  /** Datagrams that were delivered from their own packets. */
  received: number
  /** Datagrams that were computed from repair packets. */
  recovered: number
  /**
   * Datagrams that were given up, because the stream is far past them or the sender restarted. One that is delivered
   * after all is taken off. Those that were sent more than a window before the receiver joined are not counted.
   */
  lost: number
  /** Packets that were dropped because they are not in the format, or contradict other packets. */
  malformed: number
}
