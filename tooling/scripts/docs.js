// Generates the reference into docs/output/, and fails if an export has no comment.
import { join } from 'node:path';
import { publicEntries, root, setUp } from './workspace.js';

setUp();
const { Application } = await import('typedoc');

const entries = publicEntries();
const app = await Application.bootstrapWithPlugins({
  name: 'DRO',
  entryPoints: entries.map(({ source }) => source),
  tsconfig: join(root, 'tooling/config/tsconfig.reference.json'),
  readme: 'none',
  excludeExternals: true,
  excludeProtected: true,
  disableSources: true,
  validation: { notDocumented: true, notExported: false, invalidLink: false },
  requiredToBeDocumented: ['Class', 'Function', 'Interface', 'TypeAlias', 'Variable'],
  packagesRequiringDocumentation: entries.map(({ specifier }) => specifier.split('/', 2).join('/')),
});
const project = await app.convert();
if (!project) process.exit(1);

for (const module of project.children) {
  const { fileName } = project.getSymbolIdFromReflection(module);
  module.name = entries.find(({ source }) => source.replaceAll('\\', '/') === fileName).specifier;
}
app.logger.resetWarnings();
app.validate(project);
if (app.logger.hasWarnings()) process.exit(1);
await app.generateDocs(project, join(root, 'docs/output'));
