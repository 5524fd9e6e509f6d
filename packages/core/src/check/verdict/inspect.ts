import { hasErrors, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import { locating } from '../../base/diagnostics/failure.ts';
import type { Place } from '../../base/ir/common.ts';
import type { Fields } from '../../base/values/fields.ts';
import type { ApiDocument } from '../../read/load/given-document.ts';
import { open, type ReadOptions } from '../../read/open/open.ts';
import { readDocument, readingContext } from '../../read/operations/document.ts';
import { usedByExtensions } from '../../read/schema/extension-users.ts';
import { settleSchemas } from '../../read/schema/settle.ts';
import type { NodeKind } from '../../read/walk/structure.ts';
import { walk, type WalkedNode } from '../../read/walk/walk.ts';

export interface CheckResult {
  /** False when there is no description to check, such as with a missing file or broken YAML. */
  readonly isReadable: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

/** One object of a description, as it is written. */
export interface DescriptionNode {
  readonly kind: NodeKind;
  readonly value: Readonly<Record<string, unknown>>;
  /** Under which its parent holds it, or holds the reference that first led to it: a path, a method, a status. */
  readonly key: string;
  readonly parent: DescriptionNode | undefined;
  readonly place: Place;
}

export interface UnusedComponent {
  readonly kind: NodeKind;
  readonly name: string;
  readonly place: Place;
}

/** A description as it is written, for rules of style. */
export interface Inspection {
  /** What generation would report, not yet located. */
  readonly diagnostics: readonly Diagnostic[];
  readonly locate: (diagnostics: readonly Diagnostic[]) => Diagnostic[];
  /** Visits each object once, following references, and gives the components that nothing uses. Absent after an error. */
  readonly walk?: (visit: (node: DescriptionNode) => void) => UnusedComponent[];
}

/** Holds a description to the specification of its version. */
export async function validateApi(
  spec: string | ApiDocument,
  options: ReadOptions = {},
): Promise<CheckResult> {
  const [{ written, reporter, locate }, { faultsOf }] = await Promise.all([
    open(spec, options, true),
    import('../validate/validate.ts'),
  ]);
  if (!written) return { isReadable: false, diagnostics: locate(reporter.diagnostics) };
  // A reference to a URL is valid. It is only not checked.
  const faults = locating(locate, () => faultsOf(written, reporter)).map((one): Diagnostic =>
    one.code === 'remote-ref' ? { ...one, severity: 'warning' } : one,
  );
  return { isReadable: true, diagnostics: locate(faults) };
}

export async function inspectApi(spec: string, options: ReadOptions = {}): Promise<Inspection> {
  const { written, reporter, locate } = await open(spec, options, true);
  if (written)
    locating(locate, () => {
      const context = readingContext(written, reporter, true);
      readDocument(context);
      settleSchemas(context.schemas);
    });
  const { diagnostics } = reporter;
  if (!written || hasErrors(diagnostics)) return { diagnostics, locate };
  return {
    diagnostics,
    locate,
    walk(visit) {
      const unused = walk(written, { node: (node) => visit(new Node(node)) });
      const ofExtensions = unused.length > 0 ? usedByExtensions(written) : new Set();
      return unused
        .filter(({ at }) => !ofExtensions.has(at.value))
        .map(({ kind, name, at }) => ({ kind, name, place: at.place }));
    },
  };
}

class Node implements DescriptionNode {
  readonly kind: NodeKind;
  readonly value: Fields;
  readonly key: string;
  readonly #node: WalkedNode;

  constructor(node: WalkedNode) {
    this.kind = node.kind;
    this.value = node.at.value as Fields;
    this.key = node.key;
    this.#node = node;
  }

  get parent(): DescriptionNode | undefined {
    return this.#node.parent && new Node(this.#node.parent);
  }

  get place(): Place {
    return this.#node.at.place;
  }
}
