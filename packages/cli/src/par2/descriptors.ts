// A set can have more files than a process may keep open, so only the ones used last have a descriptor.
import { closeSync } from 'node:fs'

const MAX_OPEN = 32

const descriptors = new Map<object, number>()

/** Closes the descriptor of `file`, if it has one. */
export function release(file: object): void {
  const descriptor = descriptors.get(file)
  descriptors.delete(file)
  if (descriptor !== undefined) closeSync(descriptor)
}

/** The descriptor of `file`, from `open` if it has none. It lasts until the next call. */
export function descriptorOf(file: object, open: () => number): number {
  const descriptor = descriptors.get(file) ?? open()
  // A Map iterates in order of insertion, so inserting again marks the file as used last.
  descriptors.delete(file)
  descriptors.set(file, descriptor)
  if (descriptors.size > MAX_OPEN) release(descriptors.keys().next().value as object)
  return descriptor
}
