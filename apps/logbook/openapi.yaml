openapi: 3.2.0
info:
  title: Logbook
  version: 1.0.0
  description: Collects log entries, and lets people search them.
servers:
  - url: /api
x-env-vars:
  MAX_ENTRIES: 100000
tags:
  - name: entries
paths:
  /entries:
    get:
      operationId: listEntries
      summary: Lists entries, the newest first.
      tags: [entries]
      parameters:
        - name: from
          in: query
          description: Only entries at or after this time.
          schema: { type: string, format: date-time }
        - name: to
          in: query
          description: Only entries before this time.
          schema: { type: string, format: date-time }
        - name: severity
          in: query
          schema: { $ref: '#/components/schemas/Severity' }
        - name: text
          in: query
          description: Only entries whose message has this in it, in any letter case.
          schema: { type: string, maxLength: 200 }
        - name: cursor
          in: query
          description: The `next` of the page before.
          schema: { type: string, pattern: '^-?\d{1,15}_[0-9a-f-]{36}$' }
        - name: limit
          in: query
          schema: { type: integer, minimum: 1, maximum: 1000, default: 50 }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Page' }
        4XX: { $ref: '#/components/responses/Refusal' }
    post:
      operationId: addEntries
      summary: Stores a batch of entries.
      description: An entry whose id is already stored is counted, and not stored again.
      tags: [entries]
      security:
        - apiKey: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: array
              maxItems: 1000
              items: { $ref: '#/components/schemas/Entry' }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Receipt' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /entries/{id}:
    get:
      operationId: getEntry
      summary: Finds one entry.
      tags: [entries]
      parameters:
        - { name: id, in: path, required: true, schema: { type: string, format: uuid } }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Entry' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /entries/live:
    get:
      operationId: followEntries
      summary: Sends each entry as it is stored.
      tags: [entries]
      responses:
        '200':
          description: OK
          content:
            text/event-stream:
              schema: { $ref: '#/components/schemas/Entry' }
        4XX: { $ref: '#/components/responses/Refusal' }
  /uploads:
    post:
      operationId: uploadLog
      summary: Stores the lines of a log file.
      description: >-
        Each line is an entry as JSON, or else plain text. A line with no id gets one from its
        place and its text, so a file that is uploaded twice is stored once.
      tags: [entries]
      security:
        - apiKey: []
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: { $ref: '#/components/schemas/UploadReceipt' }
        4XX: { $ref: '#/components/responses/Refusal' }
components:
  securitySchemes:
    apiKey: { type: apiKey, in: header, name: X-Api-Key }
  responses:
    Refusal:
      description: The request was refused.
      content:
        application/problem+json:
          schema: { $ref: '#/components/schemas/Problem' }
  schemas:
    Severity:
      type: string
      enum: [debug, info, warning, error]
    Entry:
      type: object
      required: [id, timestamp, severity, message]
      properties:
        id: { type: string, format: uuid }
        timestamp: { type: string, format: date-time }
        severity: { $ref: '#/components/schemas/Severity' }
        message: { type: string, maxLength: 10000, examples: [Payment accepted] }
        attributes:
          type: object
          additionalProperties: true
          examples: [{ service: checkout }]
    Page:
      type: object
      required: [entries]
      properties:
        entries:
          type: array
          items: { $ref: '#/components/schemas/Entry' }
        next:
          type: string
          description: The cursor of the next page. The last page has none.
          examples: [1893456000000_5d0c2f0e-3f0b-4c57-9d55-1f6f6f6f0a11]
    Receipt:
      type: object
      required: [stored, duplicates]
      properties:
        stored: { type: integer, minimum: 0 }
        duplicates: { type: integer, minimum: 0 }
    UploadReceipt:
      allOf:
        - $ref: '#/components/schemas/Receipt'
        - type: object
          required: [skipped]
          properties:
            skipped: { type: integer, minimum: 0, description: Lines that are no valid entry. }
    Problem:
      type: object
      required: [title, status]
      properties:
        title: { type: string }
        status: { type: integer }
        detail: { type: string }
