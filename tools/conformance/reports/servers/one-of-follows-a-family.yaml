openapi: 3.1.0
info: { title: one of follows a family, version: '1' }
paths:
  /any:
    post:
      requestBody:
        content:
          application/json:
            schema: { oneOf: [{ $ref: '#/components/schemas/Pet' }, { $ref: '#/components/schemas/Cat' }] }
      responses: { '204': { description: Done } }
  /some:
    post:
      requestBody:
        content:
          application/json:
            schema:
              type: array
              items:
                oneOf:
                  - $ref: '#/components/schemas/Cat'
                  - $ref: '#/components/schemas/Dog'
                  - type: 'null'
      responses: { '204': { description: Done } }
components:
  schemas:
    Pet:
      type: object
      required: [kind]
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind, mapping: { cat: Cat, kitten: Cat } }
    Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }], properties: { lives: { type: integer } } }
    Dog: { allOf: [{ $ref: '#/components/schemas/Pet' }], properties: { bark: { type: string } } }
    Pug: { allOf: [{ $ref: '#/components/schemas/Dog' }], properties: { snore: { type: boolean } } }
    Eel: { allOf: [{ $ref: '#/components/schemas/Pet' }], properties: { volts: { type: integer } } }
