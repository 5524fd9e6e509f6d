openapi: 3.1.0
info: { title: Ferries, version: '1' }
servers:
  - url: 'https://{host}/{region}/v{major}'
    variables:
      host: { default: api.example.com }
      region: { default: north, enum: [north, south, süd] }
      major: { default: '1', enum: ['1', '2'] }
paths:
  /:
    get: { operationId: root, tags: [all], responses: &done { '204': { description: Done } } }
  /ferries:
    get: { operationId: listFerries, tags: [all], responses: *done }
    post: { operationId: addFerry, tags: [all], servers: [{ url: /north/v1 }], responses: *done }
  /ferries/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get: { operationId: getFerry, tags: [all], responses: *done }
  /ferries/{name}:
    servers: [{ url: ./old/ }]
    parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
    get: { operationId: getOldFerry, tags: [all], responses: *done }
  /maps/{region}:
    parameters: [{ name: region, in: path, required: true, schema: { type: string } }]
    get: { operationId: getMap, tags: [all], responses: *done }
  /status:
    servers: [{ url: 'https://status.example.com' }]
    get: { operationId: status, tags: [all], responses: *done }
  /admin/crew:
    servers:
      - url: '/t/{tenant}/{region}'
        variables:
          tenant: { default: demo }
          region: { default: north, enum: [north, south] }
    get: { operationId: listCrew, tags: [all], responses: *done }
  /admin/logs:
    servers:
      - url: '{base}'
        variables:
          base:
            {
              default: 'https://a.example/ops',
              enum: ['https://a.example/ops', 'https://b.example/beta/ops'],
            }
    get: { operationId: listLogs, tags: [all], responses: *done }
