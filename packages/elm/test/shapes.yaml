openapi: 3.1.0
info: { title: Shapes, version: '1' }
paths:
  /files:
    post:
      operationId: sendEither
      requestBody:
        content:
          multipart/form-data:
            schema:
              properties: { note: { type: string } }
              oneOf:
                - {
                    type: object,
                    required: [file],
                    properties: { file: { type: string, format: binary } },
                  }
                - { type: object, required: [link], properties: { link: { type: string } } }
      responses:
        { default: { description: Any, content: { text/plain: { schema: { type: integer } } } } }
components:
  schemas:
    Patch:
      type: object
      required: [nullable]
      properties:
        optional: { type: string }
        nullable: { type: [string, 'null'] }
        both: { type: [string, 'null'] }
        constructor: { type: string }
        type: { type: integer, format: int64 }
    Color: { type: string, enum: [red, dark-red, dark_red] }
    Level: { type: integer, enum: [-1, 0, 10] }
    Mixed: { enum: [1, '1', true, 0.05, 1.5] }
    Loose:
      oneOf:
        - { type: number }
        - { type: integer, maximum: 0 }
        - { type: string }
        - { const: all }
        - { type: object, properties: { a: { type: string } } }
        - { type: object, properties: { b: { type: string } } }
    Point:
      { type: array, minItems: 2, items: false, prefixItems: [{ type: number }, { type: number }] }
    Row:
      {
        type: array,
        minItems: 1,
        prefixItems: [{ type: string }, { type: boolean }],
        items: { type: integer },
      }
    Labels:
      {
        type: object,
        properties: { size: { type: integer } },
        additionalProperties: { type: string },
      }
    Forest: { type: array, items: { $ref: '#/components/schemas/Forest' } }
    Folder: { type: object, additionalProperties: { $ref: '#/components/schemas/Folder' } }
    Ping: { type: object, properties: { pong: { $ref: '#/components/schemas/Pong' } } }
    Pong: { oneOf: [{ type: string }, { $ref: '#/components/schemas/Echo' }] }
    Echo: { $ref: '#/components/schemas/Ping' }
    Payment:
      type: object
      required: [amount]
      properties: { amount: { type: integer } }
      oneOf:
        - { type: object, required: [card], properties: { card: { type: string } } }
        - { type: object, required: [iban], properties: { iban: { type: string } } }
    String: { type: object, properties: { Maybe: { type: 'null' } } }
