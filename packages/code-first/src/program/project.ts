import { dirname, resolve } from 'node:path';
import type { Host } from '@gen/core';
import type {
  CompilerHost,
  CompilerOptions,
  Diagnostic,
  Node,
  Program,
  SourceFile,
  TypeChecker,
} from 'typescript';
import type { Faults } from './faults.ts';
import { ts } from './typescript.ts';

/** The user's program, which is checked and never run. */
export interface Project {
  readonly program: Program;
  readonly checker: TypeChecker;
  readonly entry: SourceFile;
  readonly faults: Faults;
  /** The tsconfig's `paths`, as absolute paths. */
  readonly aliases: Record<string, string[]>;
  /** Whether it is the user's to mend: neither a package's nor the compiler's. */
  isOwn(node: Node): boolean;
  isBuiltIn(node: Node): boolean;
}

/** The files that a run has read, and those that it has looked for in vain. */
export class Disk {
  readonly read: Set<string> = new Set();
  readonly missed: Set<string> = new Set();
  readonly #host: Host;

  constructor(host: Host) {
    this.#host = host;
  }

  readonly fileExists = (path: string): boolean => this.#bytes(path, 0) !== undefined;

  readonly readFile = (path: string): string | undefined => {
    const bytes = this.#bytes(path);
    if (!bytes) return undefined;
    this.read.add(resolve(path));
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
  };

  #bytes(path: string, limit?: number): Uint8Array | undefined {
    try {
      const bytes = this.#host.read(resolve(path), limit);
      if (!bytes) this.missed.add(resolve(path));
      return bytes;
    } catch {
      // The compiler also asks for folders as if they were files.
      return undefined;
    }
  }
}

const WITHOUT_CONFIG: CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'],
  resolveJsonModule: true,
};

/** A config that lists no file, and one with an option that only another version of the compiler knows. */
const HARMLESS = new Set([18002, 18003, 5023, 5024, 5025, 6046]);

const LIBRARY = dirname(ts.getDefaultLibFilePath({}));
const libraries = new Map<string, SourceFile>();

/** Nothing, if the file can't be read. */
export function openProject(path: string, disk: Disk, faults: Faults): Project | undefined {
  const { options, declarations, errors } = configOf(path, disk);
  const program = ts.createProgram({
    rootNames: [path, ...declarations],
    options: {
      ...options,
      // Without it the compiler forgets `| null`, which matters on the wire in any project.
      strictNullChecks: true,
      noEmit: true,
      composite: false,
      allowImportingTsExtensions: true,
    },
    host: compilerHost(disk, dirname(path)),
  });
  const entry = program.getSourceFile(path);
  if (!entry) return undefined;

  const isBuiltIn = (node: Node): boolean =>
    node.getSourceFile().fileName.startsWith(`${LIBRARY}/lib.`);
  const isOwn = (node: Node): boolean => {
    const file = node.getSourceFile();
    return file === entry || !(isBuiltIn(file) || file.fileName.includes('/node_modules/'));
  };
  const syntax = program
    .getSourceFiles()
    .filter(isOwn)
    .flatMap((file) => program.getSyntacticDiagnostics(file).slice(0, 1));
  for (const { file, start = 0, messageText } of [...errors, ...syntax])
    faults.report(
      'invalid-typescript',
      file ? { file, offset: start } : entry,
      ts.flattenDiagnosticMessageText(messageText, ' '),
    );
  const checker = program.getTypeChecker();
  return { program, checker, entry, faults, aliases: aliasesOf(options), isOwn, isBuiltIn };
}

function configOf(
  path: string,
  disk: Disk,
): { options: CompilerOptions; declarations: string[]; errors: Diagnostic[] } {
  const file = ts.findConfigFile(dirname(path), disk.fileExists);
  if (file === undefined) return { options: WITHOUT_CONFIG, declarations: [], errors: [] };
  const errors: Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(file, undefined, {
    useCaseSensitiveFileNames: ts.sys.useCaseSensitiveFileNames,
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    // Of the files that the config includes, only those of global types can bear on this one.
    readDirectory: (folder, _endings, ...rest) => ts.sys.readDirectory(folder, ['.d.ts'], ...rest),
    getCurrentDirectory: () => dirname(file),
    onUnRecoverableConfigFileDiagnostic: (fault) => errors.push(fault),
  });
  if (!parsed) return { options: WITHOUT_CONFIG, declarations: [], errors };
  const { options, fileNames } = parsed;
  return {
    // Up to TypeScript 5, Node's types were there without being named.
    options: { ...options, types: options.types ?? (options.lib ? ['node'] : []) },
    declarations: fileNames.filter((name) => isGlobal(name)),
    errors: ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !HARMLESS.has(code)),
  };
}

/** A module's declarations are found by their import, and a build's must not become inputs. */
function isGlobal(name: string): boolean {
  const text = name.endsWith('.d.ts') ? ts.sys.readFile(name) : undefined;
  return (
    text !== undefined && (!/^(import|export)\b/m.test(text) || /^declare global\b/m.test(text))
  );
}

function compilerHost(disk: Disk, folder: string): CompilerHost {
  const parse: CompilerHost['getSourceFile'] = (name, options) => {
    const isLibrary = name.startsWith(`${LIBRARY}/`);
    const known = libraries.get(name);
    if (known) return known;
    const text = isLibrary ? ts.sys.readFile(name) : disk.readFile(name);
    const file = text === undefined ? undefined : ts.createSourceFile(name, text, options);
    if (file && isLibrary) libraries.set(name, file);
    return file;
  };
  return {
    getSourceFile: parse,
    fileExists: disk.fileExists,
    readFile: disk.readFile,
    realpath: (path) => ts.sys.realpath?.(path) ?? path,
    getDefaultLibFileName: (options) => ts.getDefaultLibFilePath(options),
    getDefaultLibLocation: () => LIBRARY,
    getDirectories: (path) => ts.sys.getDirectories(path),
    getCurrentDirectory: () => folder,
    getCanonicalFileName: (name) => (ts.sys.useCaseSensitiveFileNames ? name : name.toLowerCase()),
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getNewLine: () => '\n',
    writeFile: () => {},
    // The compiler takes any @word in prose for a tag, so comments are read apart.
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
  };
}

function aliasesOf(options: CompilerOptions): Record<string, string[]> {
  const base = (options['baseUrl'] ?? options['pathsBasePath']) as string;
  return Object.fromEntries(
    Object.entries({ ...(options['baseUrl'] && { '*': ['*'] }), ...options.paths }).map(
      ([pattern, paths]) => [pattern, paths.map((path) => resolve(base, path))],
    ),
  );
}
