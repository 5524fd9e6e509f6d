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
              oneOf:
                - {
                    type: object,
                    required: [wind],
                    properties: { wind: { type: string }, sea: { type: string } },
                  }
                - {
                    type: object,
                    required: [sea],
                    properties: { wind: { type: string }, sea: { type: string } },
                  }
      responses: { '204': { description: Stored } }
