/**
 * The folders and loose files of each package's `src`, in order. Each may import only those before it.
 * @type {Record<string, string[]>}
 */
export const STAGES = {
  core: [
    ...within('base', 'values graph names ir diagnostics files'),
    ...within(
      'read',
      'parse overlay load upgrade walk respell filter open fields schema operations lower interpret',
    ),
    ...within('check', 'validate verdict'),
    ...within('write', 'pagination data workspace kit project run plan generate print disk'),
    ...within('.', 'index.ts data.ts testing.ts'),
  ],
  runtime: [
    ...within(
      '.',
      'data.ts types.ts base64.ts json.ts masking.ts parts.ts places.ts server-paths.ts streams.ts',
    ),
    ...within(
      '.',
      'pattern formats schema int64 dates standard operation.ts media-type.ts media-choice.ts',
    ),
    ...within(
      '.',
      'http encode decode xml body client server service database tables cache node web mock testing',
    ),
  ],
  typescript: [
    ...within(
      '.',
      'syntax names.ts limits.ts output host types operations data link stubs service tables',
    ),
    ...within('.', 'standard testing models client server index.ts plugin.ts'),
  ],
  'code-first': within('.', 'program comments types operations source.ts index.ts'),
  tables: within('.', 'catalog describe pull.ts index.ts'),
  lint: [
    ...within('.', 'rules presets.ts config.ts lint.ts'),
    ...within('diff', 'schemas findings search values wire ignore.ts diff.ts'),
    'index.ts',
  ],
  cli: [
    ...within('.', 'exit.ts failure.ts flags.ts help.ts placement.ts plugins.ts watch.ts write.ts'),
    ...within('.', 'findings stamp commands main.ts'),
  ],
};

/**
 * @param {string} folder
 * @param {string} names
 * @returns {string[]}
 */
function within(folder, names) {
  return names.split(' ').map((name) => (folder === '.' ? name : `${folder}/${name}`));
}
