/**
 * What each of SQLite's processes runs. It is text, since a bundler or a coverage tool would
 * rewrite a function. `is_like` is `LIKE` as other databases have it: letter case counts, and a
 * backslash escapes. It goes back only to the last `%`, so no pattern is slow.
 */
export const SQLITE_PROGRAM: string = String.raw`
const { statSync } = require('node:fs');
const [file, mode] = process.argv.slice(1);
let database, inode, isUndone = false;

function isLike(text, pattern) {
  const width = (index) => (text.codePointAt(index) > 0xffff ? 2 : 1);
  let at = 0, from = 0, wildcard = -1, resume = 0;
  while (at < text.length) {
    const sign = pattern[from], skip = sign === '\\' ? 1 : 0;
    if (sign === '%') { wildcard = ++from; resume = at; }
    else if (sign === '_') { at += width(at); from++; }
    else if (pattern[from + skip] === text[at]) { at++; from += skip + 1; }
    else if (wildcard === -1) return false;
    else { at = resume += width(resume); from = wildcard; }
  }
  return /^%*$/.test(pattern.slice(from));
}

function opened() {
  const current = () => statSync(file, { throwIfNoEntry: false })?.ino;
  if (database && inode === current()) return database;
  database?.close();
  database = undefined;
  const sqlite = process.getBuiltinModule('node:sqlite');
  if (!sqlite?.StatementSync.prototype.setReturnArrays)
    throw Object.assign(new Error('SQLite needs Node 22.16 or later.'), { errcode: 14 });
  const fresh = new sqlite.DatabaseSync(file, { readOnly: mode === 'read' });
  fresh.exec('PRAGMA busy_timeout = 5000');
  fresh.prepare('SELECT 1 FROM sqlite_schema').get();
  if (mode !== 'read') fresh.exec('PRAGMA journal_mode = WAL');
  fresh.function('is_like', { deterministic: true, useBigIntArguments: true }, (text, pattern) =>
    text === null ? null : Number(isLike(String(text), pattern)));
  inode = current();
  return (database = fresh);
}

process.on('message', ({ text, values, isRaw }) => {
  const wasInTransaction = database?.isTransaction;
  try {
    if (isUndone) {
      if (text !== 'ROLLBACK') throw new Error('An earlier statement has rolled this transaction back.');
      isUndone = false;
      return process.send({ rows: [] });
    }
    const statement = opened().prepare(text);
    statement.setReadBigInts(isRaw);
    statement.setReturnArrays(isRaw);
    process.send({ rows: statement.all(...values) });
  } catch ({ message, errcode }) {
    // Some failures end the transaction, and each statement after them would be committed by itself.
    if (wasInTransaction && !database?.isTransaction) isUndone = true;
    process.send({ message, code: errcode });
  }
});
// A statement blocks this thread, so another must notice that nobody is left to stop it.
const watch = 'setInterval(() => process.ppid === ' + process.ppid + ' || process.kill(process.pid, "SIGKILL"), 1000)';
new (require('node:worker_threads').Worker)(watch, { eval: true, execArgv: [] }).on('error', () => {}).unref();
process.on('disconnect', () => database?.close());
// A terminal sends these to the whole group, while the server may still have requests to answer.
process.on('SIGINT', () => {}).on('SIGTERM', () => {});
`;
