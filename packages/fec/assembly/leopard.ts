// The Leopard code needs only the butterflies of the additive FFT.
export { add, forward, inverse, multiplyAdd } from '../../support/assembly/butterflies'
