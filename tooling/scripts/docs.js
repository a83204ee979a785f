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
  logLevel: 'Error',
});
const project = await app.convert();
if (!project) process.exit(1);

for (const module of project.children) {
  const { fileName } = project.getSymbolIdFromReflection(module);
  module.name = entries.find(({ source }) => source.replaceAll('\\', '/') === fileName).specifier;
}
await app.generateDocs(project, join(root, 'docs/output'));

const isExplained = (item) =>
  item.isReference() || item.hasComment() || item.signatures?.some((form) => form.hasComment());
const bare = project.children.flatMap((module) =>
  module.children.filter((item) => !isExplained(item)),
);
for (const item of bare) console.error(`${item.getFullName()} has no comment.`);
if (bare.length > 0) process.exit(1);
