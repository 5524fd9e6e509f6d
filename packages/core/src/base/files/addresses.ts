/** Query keys that hold a credential, going by the usual names. */
const SECRET_KEY = /token|secret|passw|credential|signature|auth|key$|^(sig|code|jwt|pwd)$/i;

/** An address without its `user:password@`. Its spelling is otherwise kept. */
export function withoutLogin(address: string): string {
  return isRemote(address) ? address.replace(/^([^/]*\/\/)[^/?#]*@/, '$1') : address;
}

/** An address as messages and generated files may have it. */
export function shownAddress(address: string): string {
  if (!isRemote(address)) return address;
  return withoutLogin(address).replace(
    /([?&])([^?&=#]*)=[^&#]*/g,
    (pair, sign: string, key: string) => (SECRET_KEY.test(key) ? `${sign}${key}=hidden` : pair),
  );
}

/** The `Authorization` header that an address's login stands for. */
export function authorizationOf({ username, password }: URL): string | undefined {
  if (username === '' && password === '') return undefined;
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return `Basic ${btoa(bytes)}`;
}

/** What a user must know who has given addresses with credentials, for a project's config. */
export function credentialNotes(addresses: readonly string[]): string[] {
  return addresses.flatMap((address) => {
    const [stored, shown] = [withoutLogin(address), shownAddress(address)];
    return [
      ...(stored === address
        ? []
        : [`The login of ${shown} is not stored. Give it to later runs in GEN_HEADERS.`]),
      ...(stored === shown
        ? []
        : [
            `gen.config.json holds the whole query of ${shown}, which seems to have a credential. To keep that out of the project, send it with GEN_HEADERS.`,
          ]),
    ];
  });
}

export function isRemote(url: string): boolean {
  return /^https?:\/\//i.test(url);
}
