import { createPar2, repairPar2 } from '@x/par2'

createPar2([{ name: 'a.bin', data: Uint8Array.of(1, 2, 3) }])
  .then(({ files }) => repairPar2(files, []))
  .then((result) =>
    console.log(result.ok ? new Blob(result.repaired.map(({ data }) => data)).size === 3 : result.reason),
  )
