// Expressions that repeat a group get only short texts, since a long one would overflow their stack.
import { isInternationalLabel } from './idna.ts';

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const LABEL = String.raw`[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?`;
const DOMAIN = new RegExp(`^${LABEL}(?:\\.${LABEL}){0,126}$`, 'i');
const LONGEST_LABEL = 63;
const LONGEST_DOMAIN = 253;
const LONGEST_IPV6 = 45;
/** RFC 5321 allows 254, but longer addresses are in use. */
const LONGEST_EMAIL = 1024;
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:[.-][a-z\d]+)*$/;
const UNQUOTED = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+){0,512}$/;
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~]){0,1024}"$/;

export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const lastStart = text.lastIndexOf(':') + 1;
  const plain = isIpv4(text.slice(lastStart)) ? `${text.slice(0, lastStart)}0:0` : text;
  const halves = plain.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  return (
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8) &&
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group))
  );
}

export function isHostname(text: string): boolean {
  return (
    isDomain(text) &&
    text.split('.').every((label) => !/^xn--/i.test(label) || isInternationalLabel(label))
  );
}

export function isEmail(text: string): boolean {
  if (text.length < LONGEST_LABEL && USUAL_EMAIL.test(text)) return true;
  const at = text.length > LONGEST_EMAIL ? -1 : text.lastIndexOf('@');
  if (at === -1) return false;
  const [local, host] = [text.slice(0, at), text.slice(at + 1)];
  if (!UNQUOTED.test(local) && !QUOTED.test(local)) return false;
  if (!host.startsWith('[') || !host.endsWith(']')) return isDomain(host);
  return /^\[IPv6:/i.test(host) ? isIpv6(host.slice(6, -1)) : isIpv4(host.slice(1, -1));
}

/** RFC 3986, with a scheme. */
export function isUri(text: string): boolean {
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(text)?.[0];
  if (scheme === undefined || /%(?![\da-f]{2})/i.test(text)) return false;
  const authority = /^\/\/[^/?#]*/.exec(text.slice(scheme.length))?.[0] ?? '';
  const rest = text.slice(scheme.length + authority.length);
  return (
    (authority === '' || isAuthority(authority.slice(2))) &&
    !/[^\w.~!$&'()*+,;=:@/?#%-]/.test(rest) &&
    rest.indexOf('#') === rest.lastIndexOf('#')
  );
}

function isAuthority(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at !== -1 && /[^\w.~!$&'()*+,;=:%-]/.test(text.slice(0, at))) return false;
  const host = text.slice(at + 1).replace(/:\d*$/, '');
  if (!host.startsWith('[') || !host.endsWith(']')) return !/[^\w.~!$&'()*+,;=%-]/.test(host);
  return isIpv6(host.slice(1, -1)) || /^\[v[\da-f]+\.[\w.~!$&'()*+,;=:-]+\]$/i.test(host);
}

function isDomain(text: string): boolean {
  return text.length <= LONGEST_DOMAIN && DOMAIN.test(text);
}
