openapi: 3.2.0
info: { title: Shop, version: '1' }
servers: [{ url: 'https://shop.example/v1' }]
paths:
  /pets:
    post:
      operationId: add-pet
      security: [{ key: [] }]
      parameters:
        [
          {
            name: tags,
            in: query,
            required: true,
            schema: { type: array, items: { enum: [a, b] } },
          },
        ]
      requestBody:
        {
          required: true,
          content: { application/json: { schema: &pet { $ref: '#/components/schemas/Pet' } } },
        }
      responses:
        201:
          description: Created
          headers: { Location: { required: true, schema: { type: string, format: uri } } }
          content: { application/json: { schema: *pet } }
  /pets/{petId}:
    get:
      operationId: getPet
      parameters: [{ name: petId, in: path, required: true, example: 7, schema: { type: integer } }]
      responses:
        200:
          description: OK
          content:
            application/json:
              schema: *pet
              examples:
                broken: { value: { id: none } }
                rex: { value: { id: 1, name: Rex } }
                tom: { value: { id: 2, name: Tom } }
            text/plain: { schema: { type: string }, example: A pet }
        404:
          description: None
          content:
            application/json:
              schema: { type: object, required: [reason], properties: { reason: { type: string } } }
              examples: { gone: { value: { reason: Sold } } }
  /events:
    get:
      operationId: follow
      responses: { 200: { description: OK, content: { text/event-stream: { schema: *pet } } } }
  /photo:
    get:
      operationId: getPhoto
      responses: { 200: { description: OK, content: { image/png: {} } } }
  /impossible:
    get:
      operationId: getImpossible
      responses:
        {
          200:
            {
              description: OK,
              content: { application/json: { schema: { $ref: '#/components/schemas/Box' } } },
            },
        }
components:
  securitySchemes: { key: { type: apiKey, in: header, name: X-Key } }
  schemas:
    Pet:
      type: object
      required: [id, name]
      properties:
        id: { type: integer, format: int64, readOnly: true }
        name: { type: string }
        status: { type: string, default: new }
        price: { type: number }
        secret: { type: string, writeOnly: true }
        owner:
          {
            type: object,
            properties: { name: { type: string }, email: { type: string }, city: { type: string } },
          }
    Box:
      {
        type: object,
        required: [size],
        properties: { size: { type: integer, minimum: 5, maximum: 4 } },
      }
