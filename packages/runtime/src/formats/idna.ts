/** What RFC 5892 forbids in a label, by exception or by context. */
const FORBIDDEN = [
  /^\p{M}|^-|-$|^..--/u,
  /[\u302e\u302f]|[\u0640\u07fa\u3031-\u3035\u303b]/,
  /(?:^|[^l])\u00b7|\u00b7(?!l)/,
  /\u0375(?!\p{Script=Greek})/u,
  /(?:^|\P{Script=Hebrew})[\u05f3\u05f4]/u,
  /^(?!.*[\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Han}]).*\u30fb/u,
  /^(?=.*[\u0660-\u0669]).*[\u06f0-\u06f9]/,
  /(?:^|\P{Mn})\u200d|(?:^|[^\p{Mn}\p{Script=Arabic}])\u200c/u,
];
const ALLOWED =
  /^(?:[\p{Ll}\p{Lo}\p{Lm}\p{Mn}\p{Mc}\p{Nd}\u00b7\u0375\u05f3\u05f4\u06fd\u06fe\u0f0b\u3007\u30fb-]|\u200c|\u200d)+$/u;

/** Whether an `xn--` label spells a valid international one. The rules on writing direction are left out. */
export function isInternationalLabel(label: string): boolean {
  const text = decodePunycode(label.slice('xn--'.length).toLowerCase());
  return (
    text !== undefined &&
    ALLOWED.test(text) &&
    text === text.normalize('NFC') &&
    !FORBIDDEN.some((rule) => rule.test(text))
  );
}

/** RFC 3492. */
function decodePunycode(encoded: string): string | undefined {
  const split = encoded.lastIndexOf('-');
  const characters = [...encoded.slice(0, Math.max(0, split))];
  let [code, position, bias] = [128, 0, 72];
  for (let index = split + 1; index < encoded.length;) {
    let delta = 0;
    for (let weight = 1, level = 36; ; level += 36) {
      if (index === encoded.length) return undefined;
      // Letters come before digits here.
      const digit = (parseInt(encoded.charAt(index++), 36) + 26) % 36;
      const threshold = Math.min(26, Math.max(1, level - bias));
      delta += digit * weight;
      if (digit < threshold) break;
      weight *= 36 - threshold;
    }
    const size = characters.length + 1;
    bias = biasAfter(Math.floor(delta / (position === 0 ? 700 : 2)), size);
    code += Math.floor((position + delta) / size);
    position = (position + delta) % size;
    if (code > 0x10ffff) return undefined;
    characters.splice(position++, 0, String.fromCodePoint(code));
  }
  return characters.join('');
}

function biasAfter(damped: number, size: number): number {
  let [delta, level] = [damped + Math.floor(damped / size), 0];
  for (; delta > 455; level += 36) delta = Math.floor(delta / 35);
  return level + Math.floor((36 * delta) / (delta + 38));
}
