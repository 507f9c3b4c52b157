import { join } from 'node:path'
import ts from 'typescript'

const printer = ts.createPrinter({ removeComments: true })
const byName = (a, b) => (a.name < b.name ? -1 : 1)
const print = (node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node)

/**
 * The public API of a library, read from its built declarations: for each entry its exports, and then the types that
 * they refer to but that it does not export. No comments, and in order of name, so only a change of API changes it.
 */
export function apiReport({ name, folder, manifest }) {
  const entries = Object.entries(manifest.exports)
    .filter(([, target]) => target.import)
    .map(([subpath, target]) => ({ entry: name + subpath.slice(1), file: join(folder, target.import.types) }))
  const options = { module: ts.ModuleKind.Node16, noLib: true, types: [] }
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  )
  const checker = program.getTypeChecker()
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const homeOf = (symbol) =>
    `@x/${/\/packages\/([^/]+)\/dist\//.exec(symbol.declarations[0].getSourceFile().fileName)[1]}`
  const isTopLevel = ({ declarations }) =>
    declarations?.some((node) => statementOf(node).parent?.kind === ts.SyntaxKind.SourceFile)

  function collectReferences(node, found) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol && isTopLevel(resolve(symbol))) found.add(resolve(symbol))
    ts.forEachChild(node, (child) => void collectReferences(child, found))
  }

  function describe(symbol, exportedAs) {
    const isOwn = homeOf(symbol) === name
    const alias = exportedAs && exportedAs !== symbol.name ? ` as ${exportedAs}` : ''
    if (!isOwn) return `${exportedAs ? 'export' : 'import'} { ${symbol.name}${alias} } from '${homeOf(symbol)}';`
    const prefix = exportedAs && !alias ? 'export ' : ''
    const statements = symbol.declarations.map((node) => prefix + print(statementOf(node)).replace(/^declare /, ''))
    return [...statements, ...(alias ? [`export { ${symbol.name}${alias} };`] : [])].join('\n')
  }

  function section({ entry, file }) {
    const twin = entries.find((other) => other.file === file).entry
    if (twin !== entry) return `# ${entry}\n\nThe same as ${twin}.\n`
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).sort(byName)
    const exported = exports.map(resolve)
    // A Set also visits what is added while it is being walked.
    const reached = new Set(exported)
    for (const symbol of reached) {
      if (homeOf(symbol) === name) for (const node of symbol.declarations) collectReferences(node, reached)
    }
    const hidden = [...reached].slice(new Set(exported).size).sort(byName)
    const lines = [`# ${entry}`, '', ...exports.map((symbol, i) => describe(exported[i], symbol.name))]
    if (hidden.length) lines.push('', '## Referred to, not exported', '', ...hidden.map((symbol) => describe(symbol)))
    return `${lines.join('\n')}\n`
  }

  return entries.map(section).join('\n')
}
