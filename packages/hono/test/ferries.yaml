openapi: 3.1.0
info: { title: Ferries, version: '1' }
servers:
  - url: /{coast}
    variables: { coast: { default: east, enum: [east, west] } }
paths:
  /timetable:
    put:
      operationId: putTimetable
      requestBody:
        required: true
        content: { image/png: { schema: { type: string, format: binary, maxLength: 4 } } }
      responses:
        2XX:
          description: OK
          content:
            application/json: { schema: { type: integer }, example: 7 }
            text/csv: { schema: { type: string }, example: 'pier,7' }
