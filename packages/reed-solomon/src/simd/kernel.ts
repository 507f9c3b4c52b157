export { createKernel } from '../plain/kernel.ts'
