openapi: 3.1.0
info: { title: Large integers and replies with no body, version: '1' }
x-env-vars: {}
paths:
  /ids:
    get:
      operationId: findIds
      parameters:
        - name: top
          in: query
          schema: { type: integer, format: uint64, maximum: 18446744073709551614, default: 9007199254740993 }
        - { name: low, in: query, schema: { type: integer, format: int64, exclusiveMinimum: 9007199254740992 } }
        - { name: one, in: query, schema: { type: integer, format: int64, enum: [1, 9007199254740993] } }
        - { name: same, in: query, schema: { type: integer, const: 9223372036854775807 } }
        - { name: step, in: query, schema: { type: integer, format: int64, multipleOf: 9007199254740993 } }
        - { name: real, in: query, schema: { type: number, maximum: 9223372036854775807 } }
      responses:
        '200': { description: The query, content: { application/json: { schema: {} } } }
  /ids/{status}:
    parameters: [{ name: status, in: path, required: true, schema: { type: integer } }]
    head:
      operationId: probeIds
      responses:
        '200':
          description: Found
          headers: { Content-Length: { schema: { type: integer } } }
          content: &text { application/json: { schema: { type: string } } }
    delete:
      operationId: dropIds
      responses: { 2XX: { description: Done, content: *text }, default: { description: Other, content: *text } }
