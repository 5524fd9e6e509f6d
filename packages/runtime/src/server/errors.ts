// For ejected templates, plugins and projects that import the module by this path.
export {
  cutShort,
  HttpError,
  invalidRequest,
  notImplemented,
  NotImplementedError,
  type HttpErrorOptions,
} from '../http/errors.ts';
