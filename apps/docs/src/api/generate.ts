// Writes the API reference into api/, from the declarations that the packages publish.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Application, type Context, Converter, type TypeDocOptions } from 'typedoc'
import { MarkdownPageEvent, type PluginOptions } from 'typedoc-plugin-markdown'
import { type ApiEntry, apiEntries } from './entries.ts'

const OUTPUT = join(import.meta.dirname, '../../api')
// An export is described on the first page that has it, so the lowest packages go first.
const entries = apiEntries().sort((a, b) => Number(a.hasDependencies) - Number(b.hasDependencies))

/**
 * Writes a module that is named after the entry's page, and has its exports and its opening comment. The build drops
 * that comment from the declarations. TypeDoc deletes these files when it writes the pages.
 */
function writeModule({ page, source, types }: ApiEntry): string {
  const comments = readFileSync(source, 'utf8').match(/\/\*\*[\s\S]*?\*\//g)
  const summary = comments?.find((comment) => comment.includes('@packageDocumentation')) ?? ''
  const file = join(OUTPUT, `${page}.d.ts`)
  mkdirSync(OUTPUT, { recursive: true })
  writeFileSync(file, `${summary}\nexport * from ${JSON.stringify(types.replace(/\.d\.ts$/, '.js'))}\n`)
  return file
}

/** Makes a `@category` a section beside Functions and Interfaces. TypeDoc would file all else under "Other". */
function groupByCategory({ project }: Context): void {
  for (const { comment } of Object.values(project.reflections)) {
    for (const category of comment?.getTags('@category') ?? []) category.tag = '@group'
  }
}

const options: TypeDocOptions & PluginOptions = {
  name: 'API reference',
  plugin: ['typedoc-plugin-markdown'],
  entryPoints: entries.map(writeModule),
  tsconfig: join(import.meta.dirname, 'tsconfig.json'),
  out: OUTPUT,
  readme: 'none',
  router: 'module',
  entryFileName: 'index',
  disableSources: true,
  excludeExternals: true,
  groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases', '*', 'Low level'],
  validation: { notExported: false },
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  useCustomAnchors: true,
  customAnchorsFormat: 'curlyBrace',
  expandParameters: true,
  sanitizeComments: true,
  indexFormat: 'table',
  parametersFormat: 'table',
  propertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
}

const app = await Application.bootstrapWithPlugins(options)
app.converter.on(Converter.EVENT_RESOLVE_BEGIN, groupByCategory)
const project = await app.convert()
if (!project) throw new Error('The API reference needs the built packages: run `pnpm build` first')

// The page fec-zfec is titled @x/fec/zfec.
app.renderer.on(MarkdownPageEvent.END, (page) => {
  for (const entry of entries) {
    page.contents = page.contents
      ?.replace(`# ${entry.page}\n`, `# ${entry.specifier}\n`)
      .replace(`| [${entry.page}](`, `| [${entry.specifier}](`)
  }
})
await app.generateOutputs(project)
if (app.logger.hasErrors()) process.exitCode = 1
