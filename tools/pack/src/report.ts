import { join, resolve, sep } from 'node:path';
import ts from 'typescript';
import type { Package } from './packages.ts';

export const REPORT_FILE = 'api-report.md';

/** The declarations of all that a package exports, and of its own types that those name. Comments are left out. */
export function reportOf({ folder, manifest }: Package): string {
  const entries = Object.entries(manifest.exports ?? {})
    .map(([path, file]) => [path, typeof file === 'string' ? file : file.types] as const)
    .filter(([, file]) => /\.(js|ts)$/.test(file))
    .map(
      ([path, file]) =>
        [manifest.name + path.slice(1), join(folder, file.replace(/\.js$/, '.d.ts'))] as const,
    );
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  const declarationsOf = (symbol: ts.Symbol | undefined): ts.Node[] => {
    const real =
      symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (real?.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        (node) =>
          !ts.isSourceFile(node) &&
          ts.isSourceFile(node.parent) &&
          resolve(node.getSourceFile().fileName).startsWith(folder + sep),
      );
  };
  const print = (node: ts.Node): string =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(declare )?/, '');

  const sections = entries.map(([name, file]) => {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(file) as ts.Node) as ts.Symbol,
    );
    const exported = new Set(symbols.flatMap(declarationsOf));
    const all = new Set(exported);
    const visit = (node: ts.Node): void => {
      if (ts.isIdentifier(node))
        for (const named of declarationsOf(checker.getSymbolAtLocation(node))) all.add(named);
      node.forEachChild(visit);
    };
    for (const node of all) visit(node);
    const lines = [...all]
      .map((node) => (exported.has(node) ? 'export ' : '') + print(node))
      .sort();
    return `## ${name}\n\nExports: ${symbols
      .map((symbol) => symbol.name)
      .sort()
      .join(', ')}.\n\n\`\`\`ts\n${lines.join('\n\n')}\n\`\`\`\n`;
  });
  return [
    `# Public API of ${manifest.name}\n\n\`npm run api-report\` writes this file.\n`,
    ...(sections.length > 0 ? sections : ['It exports nothing.\n']),
  ].join('\n');
}
