openapi: 3.1.0
info:
  title: 'Accounts <img src=x onerror="document.body.dataset.hit=1">'
  version: '1'
  description: 'Has `code`, ${marks} and a \ backslash. ![logo](https://example.com/logo.png)'
servers:
  - url: https://example.com/v1
x-env-vars:
  DATABASE_URL:
  WORKERS: 2
paths:
  /accounts:
    post:
      operationId: createAccount
      tags: [accounts]
      security:
        - apiKey: []
        - queryKey: []
      parameters:
        - { name: X-Tenant, in: header, schema: { type: string } }
        - { name: session, in: cookie, schema: { type: string } }
        - { name: pin, in: query, schema: { type: string, format: password } }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Account' }
      responses:
        201:
          description: The account
          headers:
            Location: { required: true, schema: { type: string } }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Account' }
  /wait/{ms}:
    get:
      operationId: wait
      tags: [accounts]
      parameters:
        - { name: ms, in: path, required: true, schema: { type: integer }, example: 5 }
      responses:
        200:
          description: How long it took
          content:
            application/json:
              schema: { type: integer }
  /events:
    get:
      operationId: follow
      tags: [accounts]
      responses:
        200:
          description: Events without end
          content:
            text/event-stream:
              schema: { type: integer }
  /reports:
    get:
      operationId: listReports
      tags: [reports]
      responses:
        204: { description: Nothing }
components:
  securitySchemes:
    apiKey: { type: apiKey, in: header, name: X-Api-Key }
    queryKey: { type: apiKey, in: query, name: key }
  schemas:
    Account:
      type: object
      required: [name]
      properties:
        name: { type: string }
        card: { type: string }
        logins:
          type: array
          items:
            oneOf:
              - {
                  required: [password],
                  properties: { password: { type: string, format: password } },
                }
              - { required: [token], properties: { token: { type: string, writeOnly: true } } }
