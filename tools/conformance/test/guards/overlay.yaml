overlay: 1.0.0
info: { title: Paths that routers read loosely, version: '1' }
actions:
  - target: $.paths
    update:
      /{id}/page:
        { get: { operationId: page, tags: [open], responses: { '200': { description: ok } } } }
      /notes/{id}:
        { get: { operationId: note, tags: [open], responses: { '200': { description: ok } } } }
      /admin/logs/{name}.{extension}:
        { get: { operationId: log, tags: [admin], responses: { '200': { description: ok } } } }
      /admin/pets/{pet-id}:
        { get: { operationId: pet, tags: [admin], responses: { '200': { description: ok } } } }
      /admin/folder/:
        { get: { operationId: folder, tags: [admin], responses: { '200': { description: ok } } } }
      /admin/café/{id}:
        { get: { operationId: cafe, tags: [admin], responses: { '200': { description: ok } } } }
      /admin/jobs/{id}:start:
        { post: { operationId: start, tags: [admin], responses: { '200': { description: ok } } } }
      /admin/jobs/all:stop:
        { post: { operationId: stop, tags: [admin], responses: { '200': { description: ok } } } }
