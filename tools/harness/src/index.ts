export { replay, type CaseExchange } from './cases.ts';
export {
  gen,
  GEN_BIN,
  mustRun,
  ROOT,
  run,
  runScript,
  scratchFolder,
  scriptsOf,
  type Outcome,
} from './commands.ts';
export { send, type HttpRequest, type HttpResponse } from './http.ts';
export { startCommand, startServer, type RunningServer } from './server.ts';
export { generateProject, readFiles, writeFiles } from './project.ts';
export { install, installNode } from './install.ts';
export { fuzzRuns } from './fuzz.ts';
export { ignoringCase, killedAt } from './disk.ts';
export {
  go,
  GO_ENVIRONMENT,
  goOrThrow,
  hasGo,
  staticcheck,
  unformattedGo,
  WITHOUT_GO,
} from './go.ts';
export {
  hasPython,
  PYTHON,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  pythonWith,
  WITHOUT_PYTHON,
} from './python.ts';
export {
  DATABASE_PASSWORD,
  hasPostgres,
  hasRedis,
  startClickHouse,
  startPostgres,
  startRedis,
  WITHOUT_POSTGRES,
  WITHOUT_REDIS,
  type DatabaseService,
  type Service,
} from './databases.ts';
