# Adds secrets to published.yaml, in each place where a property can be.
overlay: 1.1.0
info: { title: Secrets, version: '1' }
actions:
  - target: $
    update:
      x-env-vars: { DATABASE_URL: 'postgres://INTERNAL' }
      paths:
        /users:
          post:
            operationId: addUser
            requestBody: { required: true, content: { application/json: { schema: { $ref: '#/components/schemas/User' } } } }
            responses:
              '200':
                description: ok
                content: { application/json: { schema: { $ref: '#/components/schemas/User' }, example: { name: a, note: INTERNAL } } }
        /closed:
          post:
            operationId: addClosed
            requestBody:
              required: true
              content:
                application/json:
                  schema:
                    properties:
                      direct: { additionalProperties: false, properties: { hash: { writeOnly: true, x-internal: true } } }
                      composed: { unevaluatedProperties: false, allOf: [{ $ref: '#/components/schemas/User' }] }
            responses: { '204': { description: ok } }
      components:
        schemas:
          Hash: { type: string, writeOnly: true, description: INTERNAL }
          Login: { type: object, properties: { INTERNAL: { type: string }, password: { $ref: '#/components/schemas/Hash' } } }
          Animal:
            type: object
            required: [kind]
            discriminator: { propertyName: kind }
            properties: { kind: { type: string }, chip: { type: string, writeOnly: true, x-internal: true } }
          Dog:
            allOf:
              - $ref: '#/components/schemas/Animal'
              - properties: { code: { type: string, writeOnly: true, x-internal: true } }
          User:
            type: object
            required: [name, hash]
            properties:
              name: { type: string }
              pets: { type: array, items: { $ref: '#/components/schemas/Animal' } }
              note: { type: string, x-internal: true, default: INTERNAL }
              hash: { $ref: '#/components/schemas/Hash', x-internal: true }
              login: { $ref: '#/components/schemas/Login', x-internal: true }
              pin: { type: string, format: password, x-internal: true }
              isAdmin: { type: boolean, readOnly: true, x-internal: true, default: true }
