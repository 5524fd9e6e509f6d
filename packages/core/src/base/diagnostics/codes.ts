/** Faults that leave no meaning to generate from, each with a way to mend it. */
export const ERRORS = {
  'unreadable-file': 'Check the path or URL, and that you may read it.',
  'empty-file': 'Point to a file that holds an OpenAPI description.',
  'syntax-error': 'Mend the YAML or JSON at this place.',
  'limit-exceeded':
    'Make the description smaller or flatter, or raise that limit with the option "limits".',
  'not-a-description': 'Point to a file with a top-level "openapi" or "swagger" field.',
  'missing-source': 'Install that package in the way that you installed Gen.',
  'unknown-version': 'Use Swagger 2.0, or OpenAPI 3.0, 3.1 or 3.2.',
  'dangling-ref': 'Correct the reference, or add what it points to.',
  'ref-loop': 'Replace one of these references with a definition.',
  'remote-ref':
    'Pass --allowRemoteRefs if you trust that address, or save the file beside the description.',
  'local-ref': 'Download the description with its files, and generate from the copy.',
  'invalid-security':
    'Mend it in the description, or with an overlay. Gen does not guess who may call an operation.',
  'invalid-option': 'Run the generator with --help to see its options.',
  'invalid-config': 'Mend gen.config.json, or upgrade Gen if a newer version wrote it.',
  'invalid-overlay': 'Mend the overlay at this place.',
  'invalid-filter': 'Mend "include" or "exclude".',
  'broken-template':
    'Mend the template. gen eject lists the templates, and gives a fresh copy of one.',
  'foreign-file':
    'Move the file away, or pass --force to overwrite it. In an existing app, use --scaffold=false.',
} as const;

/** Flaws that generation forgives, each with a way to mend it. */
export const WARNINGS = {
  'guessed-encoding': 'Save the file as UTF-8.',
  'invisible-character': 'Replace it with an ordinary space, or delete it. Look for more of them.',
  'idle-overlay-action':
    "Mend the action. It sees the description's own file, and follows no $ref.",
  'misspelt-keyword': 'Spell it as the specification does, in the same letter case.',
  'invalid-field': 'Give the field the kind of value that the specification asks for.',
  'ref-as-text': 'Write the text in place.',
  'misplaced-ref': 'Write the pointer from the top of the file, or give the schema an $id.',
  'ignored-ref-siblings': 'Move the $ref into an allOf, or use OpenAPI 3.1.',
  'unknown-type': 'Use string, number, integer, boolean, array, object or null.',
  'contradictory-type': 'Remove the type that does not belong.',
  'format-mismatch': 'Change the type or the format, so that they agree.',
  'enum-mismatch': 'Write the values in the type that the schema declares.',
  'misplaced-nullable':
    'In 3.0, put nullable beside a type, and list null in an enum. From 3.1 on, use the type "null".',
  'misplaced-required': 'List the property in the "required" array of its object.',
  'invalid-pattern': 'Write a JavaScript regular expression that is valid with the u flag.',
  'invalid-default': 'Change the default, or the schema, so that they agree.',
  'schema-loop': 'Remove the reference that leads back to the same schema.',
  'unusable-discriminator':
    'Give every member of the union its own value, in "mapping" or as a const.',
  'duplicate-operation-id': 'Give each operation its own operationId.',
  'duplicate-route': 'Merge the operations, or give them different paths.',
  'duplicate-parameter': 'Remove one of the two.',
  'invalid-path': 'Start the path with a slash, and describe a query with parameters.',
  'path-parameter-mismatch': 'Declare exactly the parameters that the path names, with "in: path".',
  'invalid-parameter':
    'Give the parameter a name, a location, and a style that the location allows.',
  'invalid-status': 'Use a status from 100 to 599, a range such as 4XX, or default.',
  'invalid-media-type': 'Use a media type such as application/json.',
  'duplicate-media-type':
    'Remove one of the two. Where their parameters differ, the option "mediaTypeParameters" keeps both.',
  'undeclared-security-scheme': 'Describe the scheme among the security schemes.',
  'unsupported-method': 'Use a method that HTTP servers accept.',
  'ignored-route-prefix': 'Put the prefix into the path, or into the URL of a server.',
  'ignored-server': 'Give each {variable} of the URL a default, and few values that hold a slash.',
  'ignored-field': 'Write it as the specification of its version has it.',
  'unsupported-field': 'Describe it in another way, or handle it in your own code.',
  'unchecked-value':
    'Offer JSON too, or describe the body as a string and check it in your own code.',
  'not-left-out': 'Remove it with an overlay, if it must not be published.',
} as const;

/** What only validation looks for. */
export const FAULTS = {
  'invalid-structure': 'Write this as the specification of its version has it.',
  'invalid-reference': 'Refer to an object of the kind that belongs here, or write it in place.',
  'equivalent-paths': 'Merge the two, since no request can tell them apart.',
  'unknown-scope': "Add the scope to the scheme's flows, or remove it here.",
  'invalid-example': 'Change the example, or the schema, so that they agree.',
  'dangling-mapping': 'Name a schema among the components, or refer to one.',
  'closed-all-of':
    'Remove "additionalProperties: false" from the part. From 3.1 on, put "unevaluatedProperties: false" beside the allOf.',
} as const;

export type DiagnosticCode = keyof typeof ERRORS | keyof typeof WARNINGS | keyof typeof FAULTS;

/** The codes of the flaws that generation forgives. */
export const WARNING_CODES: readonly string[] = Object.keys(WARNINGS);
