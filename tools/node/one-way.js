import { dirname, relative, resolve, sep } from 'node:path';

/**
 * An ESLint rule that lets imports go one way only, types too. Its options are a folder and the stages in it.
 * @type {import('eslint').Rule.RuleModule}
 */
export const oneWay = {
  meta: {
    type: 'problem',
    schema: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }],
    messages: {
      later: '{{own}} comes before {{other}}, and may not import it.',
      unlisted: 'Move this into a stage, or give it a place in tools/node/stages.js.',
    },
  },

  create(context) {
    const [root, stages] = context.options;
    /** @type {(file: string) => number} */
    const stageOf = (file) => {
      const path = relative(root, file).split(sep).join('/');
      return stages.findIndex((stage) => path === stage || path.startsWith(`${stage}/`));
    };
    const own = stageOf(context.filename);
    if (own === -1) return { Program: (node) => context.report({ node, messageId: 'unlisted' }) };

    /** @type {(node: { source?: import('estree').Literal | null }) => void} */
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
      const other = stageOf(resolve(dirname(context.filename), source.value));
      const data = { own: stages[own], other: stages[other] };
      if (other > own) context.report({ node: source, messageId: 'later', data });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
      TSImportType: check,
    };
  },
};
