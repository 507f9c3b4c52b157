export { searchRoots } from '../plain/roots.ts'
