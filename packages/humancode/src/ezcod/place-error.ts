/** Why a text could not be read as a place. */
export interface CoordinatesRefusal {
  ok: false
  /** `no-coordinates` is for an address that names its place in another way, such as a short link. */
  reason: 'malformed' | 'ambiguous' | 'no-coordinates' | 'out-of-range'
  /** The cause and the remedy, in English. It may quote the text, so show it as text and not as HTML. */
  message: string
}

/** Carries a refusal up to `parseCoordinates`, which returns it. */
export class PlaceError extends Error {
  constructor(
    readonly reason: CoordinatesRefusal['reason'],
    message: string,
  ) {
    super(message)
  }
}

/** Ends the reading of a place. */
export function rejectPlace(reason: CoordinatesRefusal['reason'], message: string): never {
  throw new PlaceError(reason, message)
}
