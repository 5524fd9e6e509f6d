import type { ServerResponse } from 'node:http';
import type { Reply } from '../server/message.ts';
import type { Service } from '../server/service.ts';
import type { NodeRequest } from './request.ts';

/** Takes a request through an app's features. One of them may answer it; otherwise it goes on to `next`. */
export function visit<Result>(
  service: Service,
  request: NodeRequest,
  response: ServerResponse,
  answer: (reply: Reply) => void,
  next: () => Result,
  mountDepth: number = 0,
): Result | Promise<void> {
  const begun = service.begin(request, mountDepth);
  for (const name in begun.headers) response.setHeader(name, begun.headers[name] as string);
  response.on('close', () => service.end(begun, response.headersSent ? response.statusCode : 499));
  return service.answer(begun)?.then(answer) ?? service.run(begun, next);
}
