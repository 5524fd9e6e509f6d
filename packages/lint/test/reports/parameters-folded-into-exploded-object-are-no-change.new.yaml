openapi: 3.1.0
info: { title: Test, version: '1' }
paths:
  /logs:
    get:
      parameters:
        - {
            name: paging,
            in: query,
            required: true,
            schema:
              {
                type: object,
                required: [page],
                properties: { page: { type: integer }, size: { type: integer } },
              },
          }
      responses: { '204': { description: None } }
