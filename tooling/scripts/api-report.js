// Writes each built package's public interface to its api.txt, or with --check fails if that is stale.
// Types are spelt out, so that a lost option shows as a lost line.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { packageNames, publicEntries, root } from './workspace.js';

const entries = publicEntries();
const program = ts.createProgram(
  entries.map(({ types }) => types),
  {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    strict: true,
    skipLibCheck: true,
    types: ['node'],
  },
);
const checker = program.getTypeChecker();
const format =
  ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const tidy = (text) =>
  text.replace(/import\("[^"]*"(, \{[^)]*\})?\)\./g, '').replaceAll('<ArrayBufferLike>', '');
const show = (type, flags = 0) => tidy(checker.typeToString(type, undefined, format | flags));
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;

function signatures(type, kind) {
  return checker
    .getSignaturesOfType(type, kind)
    .map((s) => tidy(checker.signatureToString(s, undefined, format)));
}

/** A line for each public member that our packages declare, less those of the exported `base`. */
function members(type, base, prefix = '') {
  const lines = checker
    .getPropertiesOfType(type)
    .toSorted(byName)
    .flatMap((member) => {
      const [node] = member.declarations ?? [];
      if (/^(#|__|prototype$)/.test(member.name)) return [];
      if (node && (!isOurs(node) || ts.getCombinedModifierFlags(node) & hidden)) return [];
      if (node && base?.getProperty(member.name)?.declarations?.[0] === node) return [];
      const optional = member.flags & ts.SymbolFlags.Optional ? '?' : '';
      // A class's declared options are spelt out by its options type.
      const text =
        prefix && member.name === 'options' ? '…' : show(checker.getTypeOfSymbol(member));
      return [
        `${prefix}${member.name}${optional}: ${optional ? text.replace(/ \| undefined$/, '') : text}`,
      ];
    });
  return lines.map((line) => `  ${line}`);
}

const resolve = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exportsOf = ({ types }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
const exported = new Set(entries.flatMap(exportsOf).map(resolve));

/** The nearest ancestor that is itself in a report. */
function exportedBase(type) {
  const [base] = checker.getBaseTypes(type.target ?? type);
  return !base?.symbol || exported.has(base.symbol) ? base : exportedBase(base);
}

function describe(alias) {
  const symbol = resolve(alias);
  const { name } = alias;
  if (symbol.flags & ts.SymbolFlags.ValueModule) return [`namespace ${name}`];
  const [declared, value] = [
    checker.getDeclaredTypeOfSymbol(symbol),
    checker.getTypeOfSymbol(symbol),
  ];
  if (symbol.flags & ts.SymbolFlags.Class) {
    if (name !== symbol.name) return [`class ${name} = ${symbol.name}`];
    const base = exportedBase(declared);
    return [
      `class ${name}${base?.symbol ? ` extends ${base.symbol.name}` : ''}`,
      ...signatures(value, ts.SignatureKind.Construct).map((line) => `  new ${line}`),
      ...members(value, base?.symbol && checker.getTypeOfSymbol(base.symbol), 'static '),
      ...members(declared, base),
    ];
  }
  if (symbol.flags & ts.SymbolFlags.Function) {
    return signatures(value, ts.SignatureKind.Call).map((line) => `function ${name}${line}`);
  }
  if (symbol.flags & ts.SymbolFlags.Variable) return [`const ${name}: ${show(value)}`];
  const body = declared.isUnion() ? [] : members(declared);
  const calls = signatures(declared, ts.SignatureKind.Call).map((line) => `  ${line}`);
  if (body.length > 0) return [`type ${name}`, ...calls, ...body];
  return [`type ${name} = ${show(declared, ts.TypeFormatFlags.InTypeAlias)}`];
}

for (const name of packageNames()) {
  const own = entries.filter(({ specifier }) => specifier.split('/')[1] === name);
  const sections = own.map((entry) => [
    `# ${entry.specifier}`,
    '',
    ...exportsOf(entry).toSorted(byName).flatMap(describe),
    '',
  ]);
  const report = sections.flat().join('\n');
  const file = join(root, 'packages', name, 'api.txt');
  const problem = /\bany\b/.test(report) ? 'has `any` in a public type' : undefined;
  if (!process.argv.includes('--check')) writeFileSync(file, report);
  const stale = !existsSync(file) || readFileSync(file, 'utf8') !== report;
  if (problem || stale) {
    console.error(
      `@dro/${name} ${problem ?? 'differs from its api.txt. If that is meant, run `npm run api`'}.`,
    );
    process.exitCode = 1;
  }
}
