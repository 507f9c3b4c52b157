/**
 * Creates, verifies and repairs files with PAR2 recovery files.
 *
 * @packageDocumentation
 */
export { activeEngine, type Engine } from '@x/galois'
