import type { ValueType } from '@gen/runtime/tables/table';
import type { ServiceSettings } from '../service/settings.ts';
import type { ModelSettings } from '../types/imported.ts';
import type { Tables } from './read.ts';

/** What a server of tables has whatever its options say, since anything else would round a value. */
export function tableSettings({
  dialect,
  operations,
}: Tables): Pick<ServiceSettings, 'database'> & Partial<ModelSettings> {
  const isWide = ({ kind, bits, quoted, item }: ValueType): boolean =>
    item ? isWide(item) : kind === 'integer' && bits === 64 && !quoted;
  const hasBigints = [...operations.values()].some(({ table }) =>
    Object.values(table.columns).some(isWide),
  );
  return {
    database: dialect,
    dates: 'string',
    ...(hasBigints && { int64: 'bigint', preciseTypes: true }),
  };
}
