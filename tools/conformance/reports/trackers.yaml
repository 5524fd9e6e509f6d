openapi: 3.1.0
info: { title: Faults from the trackers of other tools, version: '1' }
paths:
  /days/{day}:
    get:
      operationId: findDays
      tags: [t]
      parameters:
        - { name: day, in: path, required: true, schema: &moment { type: string, format: date-time } }
        - { name: after, in: query, schema: { type: array, items: *moment } }
        - { name: span, in: query, style: deepObject, schema: { type: object, properties: { to: *moment } } }
        - { name: Since, in: header, schema: *moment }
      responses: &echo
        '200': { description: What arrived, content: { application/json: { schema: {} } } }
  /values:
    put:
      operationId: putValue
      tags: [t]
      requestBody: &any { required: true, content: { application/json: { schema: {} } } }
      responses: *echo
    delete: { operationId: dropValue, tags: [t], requestBody: *any, responses: *echo }
  /tags:
    get:
      operationId: findTags
      tags: [t]
      parameters: [{ name: tags, in: query, schema: &tags { type: array, items: { type: string } } }]
      responses: *echo
    post:
      operationId: addTags
      tags: [t]
      requestBody:
        content:
          application/x-www-form-urlencoded: &form
            schema: { type: object, additionalProperties: false, properties: { tags: *tags } }
          multipart/form-data: *form
      responses: *echo
  /session:
    get:
      operationId: getSession
      tags: [t]
      security: [{ cookie: [] }, { token: [] }]
      responses: *echo
  /[all]/größe 1:
    get: { operationId: getSize, tags: [t], responses: *echo }
  /files:
    get:
      operationId: getFile
      tags: [t]
      responses:
        '200': { description: Bytes, content: { application/octet-stream: {} } }
    post:
      operationId: touchFile
      tags: [t]
      responses: { '202': { description: Begun } }
  /old:
    get:
      operationId: getOld
      tags: [t]
      responses:
        '303': { description: Moved, headers: { Location: { required: true, schema: { type: string, format: uri-reference } } } }
  /state:
    get:
      operationId: getState
      tags: [t]
      responses:
        '200':
          description: The state
          content:
            application/json:
              schema:
                type: object
                required: [state]
                properties: { state: { type: string, enum: [failed, done], example: done } }
components:
  securitySchemes:
    cookie: { type: apiKey, in: cookie, name: sid }
    token: { type: http, scheme: Bearer }
