import { verifyShares } from '@x/files'
import { verifyPar2Files } from '@x/files/par2'

Promise.all([verifyShares(['absent']), verifyPar2Files('absent.par2')]).then(([shares, par2]) =>
  console.log(!shares.ok && shares.reason === 'cannot-read' && !par2.ok && par2.reason === 'not-found'),
)
