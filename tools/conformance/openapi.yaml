openapi: 3.2.0
info:
  title: Conformance
  version: 1.0.0
  description: Uses every feature of the wire contract. Most operations answer with what their handler received.
servers:
  - url: http://{host}/api
    variables:
      host: { default: 127.0.0.1 }
security:
  - headerKey: []
x-shared:
  - &color { type: string }
  - &colors { type: array, items: { type: string } }
  - &rgb { $ref: '#/components/schemas/Rgb' }
  - &echo
    '200':
      description: What the handler received.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Echo' }
paths:
  /styles/path/simple/{color}/{colors}/{rgb}:
    get:
      operationId: pathSimple
      security: []
      parameters:
        - { name: color, in: path, required: true, style: simple, explode: false, schema: *color }
        - { name: colors, in: path, required: true, style: simple, explode: false, schema: *colors }
        - { name: rgb, in: path, required: true, style: simple, explode: false, schema: *rgb }
      responses: *echo
  /styles/path/simple-exploded/{color}/{colors}/{rgb}:
    get:
      operationId: pathSimpleExploded
      security: []
      parameters:
        - { name: color, in: path, required: true, style: simple, explode: true, schema: *color }
        - { name: colors, in: path, required: true, style: simple, explode: true, schema: *colors }
        - { name: rgb, in: path, required: true, style: simple, explode: true, schema: *rgb }
      responses: *echo
  /styles/path/label/{color}/{colors}/{rgb}:
    get:
      operationId: pathLabel
      security: []
      parameters:
        - { name: color, in: path, required: true, style: label, explode: false, schema: *color }
        - { name: colors, in: path, required: true, style: label, explode: false, schema: *colors }
        - { name: rgb, in: path, required: true, style: label, explode: false, schema: *rgb }
      responses: *echo
  /styles/path/label-exploded/{color}/{colors}/{rgb}:
    get:
      operationId: pathLabelExploded
      security: []
      parameters:
        - { name: color, in: path, required: true, style: label, explode: true, schema: *color }
        - { name: colors, in: path, required: true, style: label, explode: true, schema: *colors }
        - { name: rgb, in: path, required: true, style: label, explode: true, schema: *rgb }
      responses: *echo
  /styles/path/matrix/{color}/{colors}/{rgb}:
    get:
      operationId: pathMatrix
      security: []
      parameters:
        - { name: color, in: path, required: true, style: matrix, explode: false, schema: *color }
        - { name: colors, in: path, required: true, style: matrix, explode: false, schema: *colors }
        - { name: rgb, in: path, required: true, style: matrix, explode: false, schema: *rgb }
      responses: *echo
  /styles/path/matrix-exploded/{color}/{colors}/{rgb}:
    get:
      operationId: pathMatrixExploded
      security: []
      parameters:
        - { name: color, in: path, required: true, style: matrix, explode: true, schema: *color }
        - { name: colors, in: path, required: true, style: matrix, explode: true, schema: *colors }
        - { name: rgb, in: path, required: true, style: matrix, explode: true, schema: *rgb }
      responses: *echo
  /styles/query/form:
    get:
      operationId: queryForm
      security: []
      parameters:
        - { name: color, in: query, style: form, explode: false, schema: *color }
        - { name: colors, in: query, style: form, explode: false, schema: *colors }
        - { name: rgb, in: query, style: form, explode: false, schema: *rgb }
      responses: *echo
  /styles/query/form-exploded:
    get:
      operationId: queryFormExploded
      security: []
      parameters:
        - { name: color, in: query, style: form, explode: true, schema: *color }
        - { name: colors, in: query, style: form, explode: true, schema: *colors }
        - { name: rgb, in: query, style: form, explode: true, schema: *rgb }
      responses: *echo
  /styles/header/simple:
    get:
      operationId: headerSimple
      security: []
      parameters:
        - { name: color, in: header, style: simple, explode: false, schema: *color }
        - { name: colors, in: header, style: simple, explode: false, schema: *colors }
        - { name: rgb, in: header, style: simple, explode: false, schema: *rgb }
      responses: *echo
  /styles/header/simple-exploded:
    get:
      operationId: headerSimpleExploded
      security: []
      parameters:
        - { name: color, in: header, style: simple, explode: true, schema: *color }
        - { name: colors, in: header, style: simple, explode: true, schema: *colors }
        - { name: rgb, in: header, style: simple, explode: true, schema: *rgb }
      responses: *echo
  /styles/cookie/form:
    get:
      operationId: cookieForm
      security: []
      parameters:
        - { name: color, in: cookie, style: form, explode: false, schema: *color }
        - { name: colors, in: cookie, style: form, explode: false, schema: *colors }
        - { name: rgb, in: cookie, style: form, explode: false, schema: *rgb }
      responses: *echo
  /styles/cookie/form-exploded:
    get:
      operationId: cookieFormExploded
      security: []
      parameters:
        - { name: color, in: cookie, style: form, explode: true, schema: *color }
        - { name: colors, in: cookie, style: form, explode: true, schema: *colors }
        - { name: rgb, in: cookie, style: form, explode: true, schema: *rgb }
      responses: *echo
  /styles/cookie/cookie:
    get:
      operationId: cookieCookie
      security: []
      parameters:
        - { name: color, in: cookie, style: cookie, explode: false, schema: *color }
        - { name: colors, in: cookie, style: cookie, explode: false, schema: *colors }
        - { name: rgb, in: cookie, style: cookie, explode: false, schema: *rgb }
      responses: *echo
  /styles/cookie/cookie-exploded:
    get:
      operationId: cookieCookieExploded
      security: []
      parameters:
        - { name: color, in: cookie, style: cookie, explode: true, schema: *color }
        - { name: colors, in: cookie, style: cookie, explode: true, schema: *colors }
        - { name: rgb, in: cookie, style: cookie, explode: true, schema: *rgb }
      responses: *echo
  /styles/query/space:
    get:
      operationId: querySpace
      security: []
      parameters:
        - { name: colors, in: query, style: spaceDelimited, explode: false, schema: *colors }
        - { name: rgb, in: query, style: spaceDelimited, explode: false, schema: *rgb }
      responses: *echo
  /styles/query/pipe:
    get:
      operationId: queryPipe
      security: []
      parameters:
        - { name: colors, in: query, style: pipeDelimited, explode: false, schema: *colors }
        - { name: rgb, in: query, style: pipeDelimited, explode: false, schema: *rgb }
      responses: *echo
  /styles/query/deep:
    get:
      operationId: queryDeep
      security: []
      parameters:
        - { name: rgb, in: query, style: deepObject, schema: *rgb }
      responses: *echo
  /routes/{id}:
    get:
      operationId: getRoute
      security: []
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses: *echo
    delete:
      operationId: deleteRoute
      security: []
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses: *echo
  /routes/fixed:
    get:
      operationId: getFixedRoute
      security: []
      responses: *echo
  /routes/Fixed:
    get:
      operationId: getCapitalRoute
      security: []
      responses: *echo
  /routes/fixed/:
    get:
      operationId: getSlashRoute
      security: []
      responses: *echo
  /routes/{id}:start:
    post:
      operationId: startRoute
      security: []
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses: *echo
  /routes/{id}:stop:
    post:
      operationId: stopRoute
      security: []
      parameters:
        - { name: id, in: path, required: true, schema: { type: string } }
      responses: *echo
  /routes/all:start:
    post:
      operationId: startAllRoutes
      security: []
      responses: *echo
  /routes/all:stop:
    post:
      operationId: stopAllRoutes
      security: []
      responses: *echo
  /routes/files/{name}.{extension}:
    get:
      operationId: getFileRoute
      security: []
      parameters:
        - { name: name, in: path, required: true, schema: { type: string } }
        - { name: extension, in: path, required: true, schema: { type: string } }
      responses: *echo
  /routes/odd/items({item-id}):
    get:
      operationId: getOddRoute
      security: []
      parameters:
        - { name: item-id, in: path, required: true, schema: { type: integer } }
      responses: *echo
  /routes/odd/café *:
    get:
      operationId: getAccentedRoute
      security: []
      responses: *echo
  /routes/methods/any:
    get:
      operationId: getMethod
      security: []
      responses: *echo
    head:
      operationId: headMethod
      security: []
      responses:
        '200':
          description: OK
          headers:
            X-Own-Head: { required: true, schema: { type: boolean } }
    query:
      operationId: queryMethod
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Rgb' }
      responses: *echo
    additionalOperations:
      PURGE:
        operationId: purgeMethod
        security: []
        responses: *echo
  /values/query:
    get:
      operationId: readQuery
      security: []
      parameters:
        - { name: integer, in: query, schema: { type: integer } }
        - { name: number, in: query, schema: { type: number } }
        - { name: flag, in: query, schema: { type: boolean } }
        - { name: text, in: query, schema: { type: string } }
        - {
            name: ids,
            in: query,
            explode: false,
            schema: { type: array, items: { type: integer } },
          }
        - { name: page, in: query, schema: { type: integer, minimum: 1, default: 1 } }
        - {
            name: filter,
            in: query,
            style: deepObject,
            schema: { $ref: '#/components/schemas/Filter' },
          }
        - { name: json, in: query, content: { application/json: { schema: *rgb } } }
        - { name: link, in: query, allowReserved: true, schema: { type: string } }
      responses: *echo
  /values/required:
    get:
      operationId: readRequired
      security: []
      parameters:
        - { name: q, in: query, required: true, schema: { type: string } }
        - { name: X-Count, in: header, required: true, schema: { type: integer } }
        - { name: Accept, in: header, required: true, schema: { type: integer } }
      responses: *echo
  /values/querystring:
    get:
      operationId: readQuerystring
      security: []
      parameters:
        - {
            name: all,
            in: querystring,
            required: true,
            content: { application/x-www-form-urlencoded: { schema: *rgb } },
          }
      responses: *echo
  /values/formats:
    post:
      operationId: readFormats
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Formats' }
      responses: *echo
  /values/free:
    post:
      operationId: readFree
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: {}
      responses: *echo
  /numbers/{id}:
    post:
      operationId: mirrorNumbers
      security: []
      parameters:
        - { name: id, in: path, required: true, schema: { $ref: '#/components/schemas/Id' } }
        - { name: after, in: query, schema: { type: integer, format: int64, default: 7 } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Ledger' }
      responses:
        '200':
          description: OK
          headers:
            X-Id: { required: true, schema: { $ref: '#/components/schemas/Id' } }
            X-Types: { required: true, schema: { type: string } }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Ledger' }
  /bodies/account:
    post:
      operationId: createAccount
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account' }
      responses: *echo
    patch:
      operationId: changeAccount
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account' }
      responses: *echo
    put:
      operationId: mirrorAccount
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account' }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Account' }
  /bodies/pet:
    post:
      operationId: createPet
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Pet' }
      responses: *echo
  /bodies/optional:
    post:
      operationId: readOptional
      security: []
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Rgb' }
      responses: *echo
  /bodies/several:
    post:
      operationId: readSeveral
      security: []
      requestBody:
        required: true
        content:
          application/json: { schema: *rgb }
          application/x-www-form-urlencoded: { schema: *rgb }
          text/plain: { schema: { type: string, maxLength: 20 } }
          image/png: {}
          image/*: {}
      responses: *echo
  /bodies/form:
    post:
      operationId: readForm
      security: []
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/Survey' }
            encoding:
              codes: { style: pipeDelimited }
      responses: *echo
  /bodies/raw:
    put:
      operationId: readRaw
      security: []
      requestBody:
        required: true
        content:
          application/octet-stream: {}
      responses: *echo
  /bodies/lines:
    post:
      operationId: readLines
      security: []
      requestBody:
        required: true
        content:
          application/jsonl:
            itemSchema: { $ref: '#/components/schemas/Tick' }
      responses: *echo
  /uploads/whole:
    post:
      operationId: upload
      security: []
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/Upload' }
      responses: *echo
  /uploads/streamed:
    post:
      operationId: uploadStreamed
      security: []
      x-stream-uploads: true
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/Upload' }
      responses: *echo
  /replies/headers:
    get:
      operationId: sendHeaders
      security: []
      responses:
        '201':
          description: Created
          headers:
            X-Count: { required: true, schema: { type: integer } }
            X-Colors: { schema: *colors }
            X-Rgb: { explode: true, schema: *rgb }
            X-Absent: { schema: { type: string } }
            Set-Cookie: { schema: { type: string } }
  /replies/media/{kind}:
    get:
      operationId: sendMedia
      security: []
      parameters:
        - {
            name: kind,
            in: path,
            required: true,
            schema: { enum: [json, text, form, multipart, image] },
          }
      responses:
        '200':
          description: OK
          content:
            application/json: { schema: *rgb }
            text/plain: { schema: { type: string } }
            application/x-www-form-urlencoded: { schema: *rgb }
            multipart/form-data: { schema: { $ref: '#/components/schemas/Upload' } }
            image/*: {}
  /replies/status/{code}:
    get:
      operationId: sendStatus
      security: []
      parameters:
        - { name: code, in: path, required: true, schema: { type: integer } }
      responses:
        '200': { description: OK, content: { application/json: { schema: *rgb } } }
        '204': { description: No content }
        '302':
          {
            description: Moved,
            headers: { Location: { required: true, schema: { type: string } } },
          }
        4XX:
          {
            description: Refused,
            content: { application/json: { schema: { $ref: '#/components/schemas/Failure' } } },
          }
        default: { description: Failed, content: { text/plain: { schema: { type: string } } } }
  /replies/breach/{kind}:
    get:
      operationId: sendBreach
      security: []
      parameters:
        - {
            name: kind,
            in: path,
            required: true,
            schema: { enum: [status, header, body, mediaType, newline, nothing] },
          }
      responses:
        '200':
          description: OK
          headers:
            X-Note: { required: true, schema: { type: string } }
          content:
            application/json: { schema: *rgb }
  /streams/download:
    get:
      operationId: download
      security: []
      parameters:
        - { name: chunks, in: query, schema: { type: integer } }
        - { name: fails, in: query, schema: { type: boolean } }
      responses:
        '200': { description: OK, content: { application/octet-stream: {} } }
  /streams/events:
    get:
      operationId: sendEvents
      security: []
      responses:
        '200':
          description: OK
          content:
            text/event-stream:
              itemSchema: { $ref: '#/components/schemas/Event' }
  /streams/ticks:
    get:
      operationId: sendTicks
      security: []
      parameters:
        - { name: idle, in: query, schema: { type: boolean } }
      responses:
        '200':
          description: OK
          content:
            text/event-stream:
              schema: { $ref: '#/components/schemas/Tick' }
  /streams/lines:
    get:
      operationId: sendLines
      security: []
      parameters:
        - { name: breach, in: query, schema: { type: boolean } }
      responses:
        '200':
          description: OK
          content:
            application/jsonl:
              itemSchema: { $ref: '#/components/schemas/Tick' }
  /secure/inherited:
    get:
      operationId: secureInherited
      responses: *echo
    post:
      operationId: secureBody
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Rgb' }
      responses: *echo
  /secure/items/{id}:
    get:
      operationId: secureItem
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses: *echo
  /secure/query:
    get:
      operationId: secureQuery
      security: [{ queryKey: [] }]
      responses: *echo
  /secure/cookie:
    get:
      operationId: secureCookie
      security: [{ cookieKey: [] }]
      responses: *echo
  /secure/basic:
    get:
      operationId: secureBasic
      security: [{ basic: [] }]
      responses: *echo
  /secure/bearer:
    get:
      operationId: secureBearer
      security: [{ bearer: [] }]
      responses: *echo
  /secure/oauth:
    get:
      operationId: secureOauth
      security: [{ oauth: [read, write] }]
      responses: *echo
  /secure/openid:
    get:
      operationId: secureOpenid
      security: [{ openId: [profile] }]
      responses: *echo
  /secure/tls:
    get:
      operationId: secureTls
      security: [{ tls: [] }]
      responses: *echo
  /secure/either:
    get:
      operationId: secureEither
      security: [{ headerKey: [], queryKey: [] }, { bearer: [] }]
      responses: *echo
  /secure/optional:
    get:
      operationId: secureOptional
      security: [{}, { bearer: [] }]
      responses: *echo
  /secure/unwritten:
    get:
      operationId: secureUnwritten
      security: [{ unwritten: [] }]
      responses: *echo
  /secure/undeclared:
    get:
      operationId: secureUndeclared
      security: [{ nowhere: [] }]
      responses: *echo
  /failures/{kind}:
    get:
      operationId: fail
      security: []
      parameters:
        - {
            name: kind,
            in: path,
            required: true,
            schema: { enum: [unwritten, refusal, framework, crash, foreign, text] },
          }
      responses: *echo
  /failures/mapped/errors:
    get:
      operationId: failMapped
      security: []
      parameters:
        - { name: n, in: query, required: true, schema: { type: integer } }
      responses:
        '204': { description: No content }
        '422':
          {
            description: Invalid,
            content: { application/json: { schema: { $ref: '#/components/schemas/Failure' } } },
          }
  /hooks/own:
    post:
      operationId: hookedOperation
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Rgb' }
      responses: *echo
  /hooks/shared:
    get:
      operationId: hookedGroup
      security: []
      responses: *echo
  /hooks/waiting:
    get:
      operationId: waitForAbort
      security: []
      responses: *echo
  /deliveries:
    post:
      operationId: deliver
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                required: [url],
                properties: { url: { type: string }, timeout: { type: integer } },
              }
      callbacks:
        delivered:
          '{$request.body#/url}':
            post:
              operationId: delivered
              requestBody:
                {
                  required: true,
                  content: { application/json: { schema: { $ref: '#/components/schemas/Tick' } } },
                }
              responses:
                '204': { description: No content }
      responses: *echo
  /state:
    get:
      operationId: getState
      security: []
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/State' }
webhooks:
  accountOpened:
    post:
      security:
        - headerKey: []
      parameters:
        - { name: X-Attempt, in: header, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account' }
      responses: *echo
components:
  securitySchemes:
    headerKey: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: key }
    cookieKey: { type: apiKey, in: cookie, name: session }
    basic: { type: http, scheme: basic }
    bearer: { type: http, scheme: bearer }
    oauth:
      type: oauth2
      flows:
        clientCredentials: { tokenUrl: /token, scopes: { read: Reads, write: Writes } }
    openId: { type: openIdConnect, openIdConnectUrl: /.well-known/openid-configuration }
    tls: { type: mutualTLS }
    unwritten: { type: apiKey, in: header, name: X-Key }
  schemas:
    Echo:
      type: object
      required: [operation, received]
      properties:
        operation: { type: string }
        received: { type: object }
    State:
      type: object
      required: [securedCalls, openStreams, chunksSent, aborts, logged]
      properties:
        securedCalls: { type: integer }
        openStreams: { type: integer }
        chunksSent: { type: integer }
        aborts: { type: integer }
        logged: { type: array, items: { type: string } }
    Failure:
      type: object
      required: [reason]
      properties:
        reason: { type: string }
    Rgb:
      type: object
      required: [R]
      properties:
        R: { type: integer, maximum: 255 }
        G: { type: integer }
        B: { type: integer }
    Filter:
      type: object
      properties:
        open: { type: boolean }
        size: { type: object, properties: { min: { type: number } } }
      additionalProperties: { type: string }
    Formats:
      type: object
      properties:
        date: { type: string, format: date }
        date-time: { type: string, format: date-time }
        time: { type: string, format: time }
        duration: { type: string, format: duration }
        uuid: { type: string, format: uuid }
        email: { type: string, format: email }
        uri: { type: string, format: uri }
        url: { type: string, format: url }
        ipv4: { type: string, format: ipv4 }
        ipv6: { type: string, format: ipv6 }
        hostname: { type: string, format: hostname }
        byte: { type: string, format: byte }
        int32: { type: integer, format: int32 }
        int64: { type: integer, format: int64 }
        unknown: { type: string, format: unknown }
    Id: { type: integer, format: int64 }
    Ledger:
      type: object
      properties:
        ids: { type: array, uniqueItems: true, items: { $ref: '#/components/schemas/Id' } }
        capped: { type: integer, format: int64, maximum: 9007199254740992 }
        serial: { anyOf: [{ type: integer, format: uint64 }, { type: 'null' }] }
        count: { type: integer }
        ratio: { type: number, multipleOf: 0.5 }
        note: { type: string }
    Account:
      type: object
      required: [id, name, password]
      additionalProperties: false
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, minLength: 1 }
        password: { type: string, writeOnly: true }
        nickname: { type: [string, 'null'], default: none }
        roles: { type: array, items: { type: string }, default: [reader] }
        friends: { type: array, items: { $ref: '#/components/schemas/Account' } }
    Pet:
      oneOf: [{ $ref: '#/components/schemas/Cat' }, { $ref: '#/components/schemas/Dog' }]
      required: [name]
      discriminator:
        propertyName: kind
        mapping: { cat: Cat, kitten: Cat, dog: Dog }
    Cat:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        name: { type: string }
        lives: { type: integer, default: 9 }
    Dog:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        name: { type: string }
        barks: { type: boolean }
    Survey:
      type: object
      required: [name]
      properties:
        name: { type: string }
        age: { type: integer }
        agrees: { type: boolean, default: false }
        tags: { type: array, items: { type: string } }
        codes: { type: array, items: { type: integer } }
        color: *rgb
    Upload:
      type: object
      required: [force, file]
      properties:
        force: { type: boolean }
        sizes: { type: array, items: { type: integer } }
        color: *rgb
        file: { type: string, format: binary }
        extras: { type: array, maxItems: 2, items: { type: string, format: binary } }
    Tick:
      type: object
      required: [n]
      properties:
        n: { type: integer }
        note: { type: string }
        secret: { type: string, writeOnly: true }
    Event:
      oneOf:
        - type: object
          required: [event, data]
          properties:
            event: { const: tick }
            id: { type: string }
            data:
              {
                type: string,
                contentMediaType: application/json,
                contentSchema: { $ref: '#/components/schemas/Tick' },
              }
        - type: object
          required: [event, data]
          properties:
            event: { const: note }
            retry: { type: integer }
            data: { type: string }
