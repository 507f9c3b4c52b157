import { DecodeError, hex } from '@x/radix'

try {
  hex.decode('0g')
} catch (error) {
  console.log(error instanceof DecodeError && error.kind === 'symbol' && error.position === 1)
}
