// Modules of Node that few runs need. Importing them would add a tenth to the time that every run takes to start.
import { createRequire } from 'node:module'

interface Builtins {
  'node:crypto': typeof import('node:crypto')
  'node:net': typeof import('node:net')
}

/** Loads one of them at its first use. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return createRequire(process.execPath)(name)
}
