// For ejected templates, plugins and projects that import the module by this path.
export { asBodyError, Inspector } from '../decode/inspector.ts';
