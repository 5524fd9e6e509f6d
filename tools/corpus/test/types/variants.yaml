# The reports about types, and variants of each.
openapi: 3.1.0
info: { title: Variants, version: '1' }
paths:
  /maps/{id}:
    $ref: '../../../conformance/reports/servers/head-response-needs-no-body.yaml#/paths/~1maps~1{id}'
  /rafts:
    $ref: '../../../conformance/reports/servers/read-only-inside-one-of-is-not-demanded.yaml#/paths/~1rafts'
  /tools:
    $ref: '../../../conformance/reports/servers/one-of-may-list-a-parent-beside-its-children.yaml#/paths/~1tools'
  /ranges:
    get:
      operationId: getRange
      tags: [maps]
      responses:
        2XX: &text { description: OK, content: { application/json: { schema: { type: string } } } }
        '205': *text
        default: *text
components:
  schemas:
    Contact:
      $ref: '../../../conformance/reports/clients/one-of-required-lists-reach-the-type.yaml#/components/schemas/Contact'
    Flag:
      $ref: '../../../conformance/reports/clients/open-enum-keeps-its-literals.yaml#/components/schemas/Flag'
    Tin:
      $ref: '../../../conformance/reports/servers/unevaluated-properties-see-through-all-of.yaml#/components/schemas/Tin'
    Jar:
      $ref: '../../../conformance/reports/servers/unevaluated-properties-see-through-all-of.yaml#/components/schemas/Jar'
    Kit:
      $ref: '../../../conformance/reports/servers/one-of-may-list-a-parent-beside-its-children.yaml#/paths/~1kits/post/requestBody/content/application~1json/schema'

    Pair: { type: object, properties: { a: { type: string }, b: { type: integer } } }
    AnyKey:
      allOf:
        [{ $ref: '#/components/schemas/Pair' }, { anyOf: [{ required: [a] }, { required: [b] }] }]
    NamedContact:
      allOf: [{ $ref: '#/components/schemas/Contact' }, { properties: { name: { type: string } } }]
    Login:
      properties: { user: { type: string }, pin: { type: string }, token: { type: string } }
      oneOf: [{ required: [user, pin] }, { required: [token] }]
    Bag: { type: object, oneOf: [{ required: [a] }, { required: [b] }] }
    Apart:
      properties: { a: { type: string }, b: { type: string }, c: { type: string } }
      not: { required: [a, b] }
      dependentRequired: { c: [a] }
    Ticket:
      properties: { id: { type: string, readOnly: true }, code: { type: string } }
      anyOf: [{ required: [id] }, { required: [code] }]
    Stub:
      properties: { id: { type: string, readOnly: true }, a: { type: string }, b: { type: string } }
      oneOf: [{ required: [id, a] }, { required: [id, b] }]
    Seat:
      properties: { id: { type: string, readOnly: true }, code: { type: string } }
      oneOf: [{ required: [id] }, { required: [code] }]
    Branchy:
      properties: { a: { type: string } }
      anyOf: [{ required: [a] }, { required: [b], properties: { b: { type: integer } } }]

    Name: { type: string }
    Shade: { anyOf: [{ const: dark }, { const: pale }, { $ref: '#/components/schemas/Name' }] }
    Port: { anyOf: [{ type: integer, enum: [80, 443] }, { type: integer }] }
    Channel: { type: string, x-extensible-enum: [mail, { value: fax, description: Old }] }
    Dial: { properties: { speed: { type: integer, x-extensible-enum: [33, 45] } } }

    Crate: { allOf: [{ $ref: '#/components/schemas/Pair' }], unevaluatedProperties: true }
    BigTin:
      allOf: [{ $ref: '#/components/schemas/Tin' }, { properties: { big: { type: boolean } } }]
    Shelf:
      properties:
        pair: { $ref: '#/components/schemas/Pair', unevaluatedProperties: { type: boolean } }
    Either:
      oneOf:
        - { required: [n], properties: { n: { type: integer } } }
        - { required: [s], properties: { s: { type: string } } }
      unevaluatedProperties: { type: boolean }
    Mixed:
      properties: { label: { type: string } }
      oneOf:
        - { required: [n], properties: { n: { type: integer } } }
        - { required: [s], properties: { s: { type: string } } }
      unevaluatedProperties: { type: string }
    Sealed:
      allOf: [{ properties: { a: { type: string } }, additionalProperties: { type: string } }]
      unevaluatedProperties: false
    Conditional:
      properties: { kind: { type: string } }
      if: { properties: { kind: { const: box } } }
      then: { properties: { depth: { type: integer } } }
      unevaluatedProperties: false

    Account:
      properties:
        id: { type: string, readOnly: true }
        secret: { type: string, writeOnly: true }
    HasLogs: { required: [id, secret, logs], properties: { logs: { type: integer } } }
    Shared:
      allOf: [{ $ref: '#/components/schemas/Account' }]
      anyOf: [{ $ref: '#/components/schemas/HasLogs' }, { $ref: '#/components/schemas/Either' }]
    Inverse:
      required: [id]
      properties: { note: { type: string } }
      oneOf:
        - {
            required: [n],
            properties: { id: { type: string, readOnly: true }, n: { type: integer } },
          }
        - {
            required: [s],
            properties: { id: { type: string, readOnly: true }, s: { type: string } },
          }
    Owned:
      properties: { owner: { $ref: '#/components/schemas/Account' } }
      oneOf:
        - { required: [n], properties: { n: { type: integer }, owner: { required: [id] } } }
        - { required: [s], properties: { s: { type: string } } }

    Serial: { type: integer, format: int64, enum: [1, 9007199254740992, 9007199254740993] }
