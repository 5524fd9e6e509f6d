// For ejected templates, plugins and projects that import the module by this path.
export { Service } from '../server/service.ts';
