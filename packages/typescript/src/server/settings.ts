import type { Diagnostic } from '@gen/core';
import { checkServing, invalidOption } from '@gen/core/data';
import { checkIntegers } from '../types/declared.ts';
import type { ServerModel } from './model.ts';

/** The options that ask for something that the description does not have. */
export function checkSettings({ api, settings, catalog, tables }: ServerModel): Diagnostic[] {
  const faults = [
    ...checkServing(api, settings),
    ...(catalog.code ? checkIntegers(api, catalog.code) : []),
  ];
  faults.push(...(tables?.diagnostics ?? []));
  if (tables && settings.layout === 'hexagonal')
    faults.push(
      invalidOption(
        'The handlers of tables have no domain behind them, so "layout" can\'t be hexagonal.',
        'Leave that option out.',
      ),
    );
  const { stubsFolder: folder } = settings;
  if (folder !== undefined && !/^src(\/(?!generated(\/|$))\w[\w.-]*)*\/?$/.test(folder))
    faults.push(
      invalidOption(
        `"stubsFolder" can't be ${folder}.`,
        'Give a folder in src, as a path from the project, such as src/api.',
      ),
    );
  return faults;
}
