openapi: 3.1.0
info: { title: Test, version: '1' }
paths:
  /logs:
    get:
      responses:
        '204': { description: D }
        '404':
          {
            description: D,
            content: { application/json: { schema: { type: array, items: { type: integer } } } },
          }
        default:
          {
            description: D,
            content:
              {
                application/json:
                  {
                    schema:
                      {
                        type: object,
                        required: [message],
                        properties: { message: { type: string } },
                      },
                  },
              },
          }
