openapi: 3.1.0
info: { title: Test, version: '1' }
paths:
  /logs:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              {
                type: object,
                properties: { wind: { type: string }, sea: { type: string } },
                anyOf: [{ required: [wind] }, { required: [sea] }],
              }
      responses: { '204': { description: Stored } }
