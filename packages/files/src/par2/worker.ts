import { parentPort } from 'node:worker_threads'
import { type Par2Task, runPar2Task } from '@x/par2'

parentPort?.on('message', (task: Par2Task) => {
  runPar2Task(task)
  parentPort?.postMessage('done')
})
