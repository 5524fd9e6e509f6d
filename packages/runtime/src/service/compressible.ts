export interface CompressionOptions {
  /** A body of fewer bytes is sent as it is. The default is 1,024. */
  readonly threshold?: number;
}

export const COMPRESSION_THRESHOLD: number = 1024;

/** Text in any form. Images, archives and the like are compressed already. */
export function isCompressible(contentType: string): boolean {
  return /^text\/(?!event-stream)|^[^;]*[/+](json|xml|yaml|javascript)\s*(;|$)/i.test(contentType);
}
