/**
 * Takes on a table of `bytes`, and returns a function that gives its address, having called `write` first if the table
 * is not in memory. The address holds until another table's is asked for. Does not check that the table fits the arena.
 */
export type Arena = (bytes: number, write: (address: number) => void) => () => number

/**
 * Room for the tables of recent codes in a kernel's memory, from `start` to `end`. They are laid end to end; when one
 * does not fit, a new generation starts, and each is written again at its next use.
 */
export function createArena(start: number, end: number): Arena {
  let free = start
  let generation = 0
  return (bytes, write): (() => number) => {
    let address = 0
    let writtenIn = -1
    return (): number => {
      if (writtenIn === generation) return address
      if (free + bytes > end) {
        free = start
        generation++
      }
      address = free
      free += bytes
      writtenIn = generation
      write(address)
      return address
    }
  }
}
