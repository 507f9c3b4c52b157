// Writes the API reference into api/, from the declarations that the packages publish.
import { join } from 'node:path'
import { Application, type TypeDocOptions } from 'typedoc'
import { MarkdownPageEvent, type PluginOptions } from 'typedoc-plugin-markdown'
import { apiEntries } from './entries.ts'

const entries = apiEntries()

const options: TypeDocOptions & PluginOptions = {
  name: 'API reference',
  plugin: ['typedoc-plugin-markdown'],
  entryPoints: entries.map(({ types }) => types),
  tsconfig: join(import.meta.dirname, 'tsconfig.json'),
  out: join(import.meta.dirname, '../../api'),
  readme: 'none',
  router: 'module',
  entryFileName: 'index',
  disableSources: true,
  excludeExternals: true,
  groupOrder: ['Functions', 'Variables', 'Classes', 'Interfaces', 'Type Aliases', '*'],
  validation: { notExported: false },
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  useCustomAnchors: true,
  customAnchorsFormat: 'curlyBrace',
  expandParameters: true,
  sanitizeComments: true,
  parametersFormat: 'table',
  propertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
}

const app = await Application.bootstrapWithPlugins(options)
const project = await app.convert()
if (!project) throw new Error('The API reference needs the built packages: run `pnpm build` first')

// TypeDoc names a module, and its page, after the file: fec/dist/zfec becomes the page fec-zfec, titled @x/fec/zfec.
for (const module of project.children ?? []) module.name = module.name.replace('/dist', '').replace('/', '-')
app.renderer.on(MarkdownPageEvent.END, (page) => {
  for (const entry of entries) {
    page.contents = page.contents
      ?.replace(`# ${entry.page}\n`, `# ${entry.specifier}\n`)
      .replace(`- [${entry.page}](`, `- [${entry.specifier}](`)
  }
})
await app.generateOutputs(project)
if (app.logger.hasErrors()) process.exitCode = 1
