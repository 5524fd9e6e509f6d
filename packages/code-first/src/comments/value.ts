import type { Expression, SourceFile } from 'typescript';
import { ts } from '../program/typescript.ts';

const NO_LITERAL = new Error('no literal');

/** The value of a literal, as JSON or as TypeScript writes it. Nothing, for any other text. */
export function literalOf(written: string): { value: unknown } | undefined {
  const text = unfenced(written);
  if (/^(-?(0|[1-9]\d{0,14})(\.\d+)?|true|false|null)$/.test(text))
    return { value: JSON.parse(text) };
  if (!/^[-\d.'"[{]/.test(text)) return undefined;
  const file = ts.createSourceFile('tag.ts', `(${text}\n)`, ts.ScriptTarget.ESNext);
  const [statement, ...others] = file.statements;
  const { parseDiagnostics = [] } = file as { parseDiagnostics?: unknown[] };
  if (
    !statement ||
    !ts.isExpressionStatement(statement) ||
    others.length + parseDiagnostics.length > 0
  )
    return undefined;
  try {
    return { value: valueOf(statement.expression, file) };
  } catch (error) {
    if (error !== NO_LITERAL) throw error;
    return undefined;
  }
}

/** Without the backticks that make an editor show it as code. */
export function unfenced(text: string): string {
  return (/^```\w*\n([^]*)```$/.exec(text)?.[1] ?? /^`([^`]*)`$/.exec(text)?.[1] ?? text).trim();
}

function valueOf(node: Expression, file: SourceFile): unknown {
  if (ts.isParenthesizedExpression(node)) return valueOf(node.expression, file);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node) || ts.isBigIntLiteral(node)) return numberOf(node.getText(file));
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const value = valueOf(node.operand, file);
    if (typeof value === 'number' || typeof value === 'bigint') return -value;
  }
  if (node.kind === ts.SyntaxKind.TrueKeyword) return true;
  if (node.kind === ts.SyntaxKind.FalseKeyword) return false;
  if (node.kind === ts.SyntaxKind.NullKeyword) return null;
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((item) => valueOf(item, file));
  if (!ts.isObjectLiteralExpression(node)) throw NO_LITERAL;
  return Object.fromEntries(
    node.properties.map((property) => {
      if (!ts.isPropertyAssignment(property) || !('text' in property.name)) throw NO_LITERAL;
      return [property.name.text, valueOf(property.initializer, file)];
    }),
  );
}

function numberOf(written: string): number | bigint {
  const digits = written.replace(/_|n$/g, '');
  const value = Number(digits);
  if (/^\d+$/.test(digits) && !Number.isSafeInteger(value)) return BigInt(digits);
  if (!Number.isFinite(value)) throw NO_LITERAL;
  return value;
}
