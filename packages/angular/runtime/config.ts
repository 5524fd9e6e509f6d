import { isSignal, type InjectionToken, type Provider, type Signal } from '@angular/core';

/** A configuration, a signal of one, or a factory that may call `inject` and gives either. */
export type ConfigSource<Config> = Config | Signal<Config> | (() => Config | Signal<Config>);

/** The token's value gives the configuration as it is now. */
export function provideConfig<Config extends object>(
  token: InjectionToken<() => Config>,
  source: ConfigSource<Config>,
): Provider {
  return {
    provide: token,
    useFactory: (): (() => Config) => {
      const made = typeof source === 'function' && !isSignal(source) ? source() : source;
      return isSignal(made) ? made : () => made;
    },
  };
}
