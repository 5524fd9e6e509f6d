openapi: 3.2.0
info: { title: Shop, version: '1' }
servers: [{ url: 'http://shop.test/v1' }]
security: [{ token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      parameters:
        - { name: cursor, in: query, schema: { type: string } }
        - { name: since, in: query, schema: &time { type: string, format: date-time } }
      responses:
        200:
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [pets]
                properties:
                  pets: { type: array, items: &pet { $ref: '#/components/schemas/Pet' } }
                  nextCursor: { type: [string, 'null'] }
    post:
      operationId: addPet
      requestBody: { required: true, content: &aPet { application/json: { schema: *pet } } }
      responses:
        201: { description: Created, content: *aPet }
        409: &refusal
          description: Refused
          content: { application/json: { schema: { $ref: '#/components/schemas/Refusal' } } }
  /pets/{petId}:
    parameters: [{ name: petId, in: path, required: true, schema: { type: integer } }]
    get:
      operationId: getPet
      responses: { 200: { description: OK, content: *aPet }, 401: *refusal, 404: *refusal }
    delete:
      operationId: delete
      parameters: [{ name: before, in: query, schema: *time }]
      responses: { 204: { description: Gone } }
  /pets/{petId}/photo:
    put:
      operationId: setPhoto
      parameters:
        - { name: petId, in: path, required: true, schema: { type: integer } }
        - { name: theme, in: cookie, schema: { type: string } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
                pin: { type: string, format: password }
      responses: { 204: { description: Stored } }
  /pets/news:
    get:
      operationId: followPets
      responses: { 200: { description: OK, content: { text/event-stream: { schema: *pet } } } }
  /orders:
    get:
      operationId: listOrders
      parameters: [{ name: page, in: query, schema: { type: integer, default: 1 } }]
      responses:
        200:
          description: OK
          content: { application/json: { schema: { type: array, items: { type: string } } } }
  /orders/search:
    post:
      operationId: searchOrders
      x-pagination: { offset: from, items: /found, total: /count }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              { type: object, properties: { text: { type: string }, from: { type: integer } } }
      responses:
        200:
          description: OK
          content:
            application/json:
              schema:
                type: object
                required: [found, count]
                properties:
                  found: { type: array, items: { type: string } }
                  count: { type: integer }
  /health:
    get:
      operationId: ping
      security: []
      responses: { 204: { description: Alive }, 401: *refusal }
components:
  securitySchemes: { token: { type: http, scheme: bearer } }
  schemas:
    Pet:
      type: object
      required: [id, name]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, minLength: 2 }
        seen: *time
        born: { type: string, format: date }
        chip: { type: string, writeOnly: true }
        owners: { type: array, items: { $ref: '#/components/schemas/Owner' } }
    Owner:
      type: object
      required: [email]
      properties:
        email: { type: string, format: email }
        pin: { type: string, format: password }
    Refusal: { type: object, required: [reason], properties: { reason: { type: string } } }
