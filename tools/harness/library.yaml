openapi: 3.1.0
info:
  title: Bookshelf
  version: 1.0.0
paths:
  /books:
    get:
      operationId: listBooks
      summary: Lists the books on the shelf.
      parameters:
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 100, default: 20 }
        - name: genre
          in: query
          schema: { $ref: '#/components/schemas/Genre' }
      responses:
        '200':
          description: The books, newest first.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Book' } }
    post:
      operationId: addBook
      summary: Puts a book on the shelf.
      security:
        - apiKey: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Book' }
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
  /books/{bookId}:
    get:
      operationId: getBook
      summary: Finds one book.
      parameters:
        - { name: bookId, in: path, required: true, schema: { type: integer, minimum: 1 } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Book' }
        '404':
          description: No book has this id.
components:
  securitySchemes:
    apiKey: { type: apiKey, in: header, name: X-Api-Key }
  schemas:
    Genre:
      type: string
      enum: [fiction, history, science]
    Book:
      type: object
      required: [id, title]
      properties:
        id: { type: integer, readOnly: true }
        title: { type: string, minLength: 1, examples: [A Field Guide to Lichens] }
        genre: { $ref: '#/components/schemas/Genre' }
        published: { type: string, format: date }
