/** Vectors that Gen does not pass, and why. */
export interface Departure {
  /** Matches `draft/file: group: test`. */
  readonly vectors: RegExp;
  readonly reason: string;
  /** Whether they count against Gen: false where no description of that version can say this. */
  readonly isExpressible: boolean;
  /** The only target that departs, if not all do. */
  readonly target?: string;
}

export const DEPARTURES: readonly Departure[] = [
  {
    vectors:
      /^draft4\/ref(Remote)?\.json: .*(base URI|base uri|Recursive references|Location-independent|id must be|root ref in remote)/,
    reason: "they need draft 4's `id`, which OpenAPI 3.0 does not have",
    isExpressible: false,
  },
  {
    vectors: /^draft2020-12\/format\.json: .* only an annotation by default$/,
    reason: 'servers check these formats, on purpose',
    isExpressible: true,
  },
  {
    vectors: /^draft2020-12\/vocabulary\.json: .* no validation vocabulary/,
    reason: 'a `$schema` that switches keywords off is not followed',
    isExpressible: true,
  },
  {
    vectors:
      /^draft[^/]+\/(additionalProperties|items|prefixItems|patternProperties|properties|required|ref)\.json: (.*: (ignores (arrays|strings|boolean|non-arrays|other non-objects)|JavaScript pseudo-array is valid)$|root pointer ref: (recursive )?match$|simple URN base URI .*: valid)/,
    reason:
      'a schema with no `type` that describes properties or items is a struct, a map or a slice in Go, which takes no other kind of value',
    isExpressible: true,
    target: 'go:server',
  },
];
