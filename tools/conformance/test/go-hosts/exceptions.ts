/** The shared tests that a Go server can't pass, each with the reason. One that passes after all fails. */
export const EXCEPTIONS = [
  {
    names: [
      'sends all but the writeOnly value from /either',
      'sends all but the writeOnly value from /list',
      'strips what is readOnly from requests, and keeps the rest',
    ],
    reason: 'a struct has no field for a property that its schema does not name',
  },
  {
    names: ['answers /plain/ids?one=9007199254740993 exactly'],
    reason: 'integers are always exact, so one past 2^53 is no fault',
  },
  {
    names: [
      'answers a 200 with no body, under a range or default, with 500',
      'answers a 404 with no body, under a range or default, with 500',
    ],
    reason: 'a body that is left out is its zero value, and an empty string is valid here',
  },
  {
    names: [
      'answers /openapi.yaml exactly',
      'serves nothing that was left out at /openapi.yaml',
      'serves nothing that was left out at /docs?openapi.json',
    ],
    reason: 'the description is served as JSON alone, with no page of docs',
  },
  {
    names: [
      'masks it in logs',
      'logs no API key inside a querystring parameter',
      'logs no API key inside an exploded object',
    ],
    reason: 'the log of requests has no queries and no bodies',
    isSkipped: true,
  },
];
