/** A request from the style table of the OpenAPI specification, spelled out, and its values. */
export interface StyleExample {
  readonly operation: string;
  readonly path: string;
  readonly headers: Readonly<Record<string, string>>;
  /** What a caller passes, and a handler receives. */
  readonly values: object;
}

const COMPOSITES = { colors: ['blue', 'black', 'brown'], rgb: { R: 100, G: 200, B: 150 } };
const ALL = { color: 'blue', ...COMPOSITES };

const inPath = (operation: string, path: string): StyleExample => ({
  operation,
  path: `/styles/path/${path}`,
  headers: {},
  values: { path: ALL },
});
const inQuery = (operation: string, path: string, query: object = ALL): StyleExample => ({
  operation,
  path: `/styles/query/${path}`,
  headers: {},
  values: { query },
});
const inHeaders = (operation: string, path: string, rgb: string): StyleExample => ({
  operation,
  path: `/styles/header/${path}`,
  headers: { color: 'blue', colors: 'blue,black,brown', rgb },
  values: { headers: ALL },
});
const inCookies = (operation: string, path: string, cookie: string): StyleExample => ({
  operation,
  path: `/styles/cookie/${path}`,
  headers: { cookie },
  values: { cookies: ALL },
});

const JOINED_COOKIES = 'color=blue; colors=blue,black,brown; rgb=R,100,G,200,B,150';
const EXPLODED_COOKIES = 'color=blue; colors=blue; colors=black; colors=brown; R=100; G=200; B=150';

export const STYLE_TABLE: readonly StyleExample[] = [
  inPath('pathSimple', 'simple/blue/blue,black,brown/R,100,G,200,B,150'),
  inPath('pathSimpleExploded', 'simple-exploded/blue/blue,black,brown/R=100,G=200,B=150'),
  inPath('pathLabel', 'label/.blue/.blue,black,brown/.R,100,G,200,B,150'),
  inPath('pathLabelExploded', 'label-exploded/.blue/.blue.black.brown/.R=100.G=200.B=150'),
  inPath('pathMatrix', 'matrix/;color=blue/;colors=blue,black,brown/;rgb=R,100,G,200,B,150'),
  inPath(
    'pathMatrixExploded',
    'matrix-exploded/;color=blue/;colors=blue;colors=black;colors=brown/;R=100;G=200;B=150',
  ),
  inQuery('queryForm', 'form?color=blue&colors=blue,black,brown&rgb=R,100,G,200,B,150'),
  inQuery(
    'queryFormExploded',
    'form-exploded?color=blue&colors=blue&colors=black&colors=brown&R=100&G=200&B=150',
  ),
  inQuery(
    'querySpace',
    'space?colors=blue%20black%20brown&rgb=R%20100%20G%20200%20B%20150',
    COMPOSITES,
  ),
  inQuery(
    'queryPipe',
    'pipe?colors=blue%7Cblack%7Cbrown&rgb=R%7C100%7CG%7C200%7CB%7C150',
    COMPOSITES,
  ),
  inQuery('queryDeep', 'deep?rgb%5BR%5D=100&rgb%5BG%5D=200&rgb%5BB%5D=150', {
    rgb: COMPOSITES.rgb,
  }),
  inHeaders('headerSimple', 'simple', 'R,100,G,200,B,150'),
  inHeaders('headerSimpleExploded', 'simple-exploded', 'R=100,G=200,B=150'),
  inCookies('cookieForm', 'form', JOINED_COOKIES),
  inCookies('cookieFormExploded', 'form-exploded', EXPLODED_COOKIES),
  inCookies('cookieCookie', 'cookie', JOINED_COOKIES),
  inCookies('cookieCookieExploded', 'cookie-exploded', EXPLODED_COOKIES),
];
