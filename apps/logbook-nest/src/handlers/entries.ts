import type { Logbook } from '@gen/logbook';
import { Inject, Injectable } from '@nestjs/common';
import {
  HttpError,
  type AddEntriesRequest,
  type AddEntriesResponse,
  type EntriesApi,
  type FollowEntriesRequest,
  type FollowEntriesResponse,
  type GetEntryRequest,
  type GetEntryResponse,
  type ListEntriesRequest,
  type ListEntriesResponse,
  type UploadLogRequest,
  type UploadLogResponse,
} from '../generated/index.js';

export const LOGBOOK = Symbol('logbook');

@Injectable()
export class EntriesService implements EntriesApi {
  constructor(@Inject(LOGBOOK) private readonly logbook: Logbook) {}

  /** Lists entries, the newest first. `GET /entries` */
  async listEntries({ query }: ListEntriesRequest): Promise<ListEntriesResponse> {
    return { status: 200, body: this.logbook.list(query) };
  }

  /** Stores a batch of entries. `POST /entries` */
  async addEntries({ body }: AddEntriesRequest): Promise<AddEntriesResponse> {
    return { status: 200, body: this.logbook.add(body) };
  }

  /** Finds one entry. `GET /entries/{id}` */
  async getEntry({ path }: GetEntryRequest): Promise<GetEntryResponse> {
    const entry = this.logbook.get(path.id);
    if (!entry) throw new HttpError(404, 'There is no entry with this id.');
    return { status: 200, body: entry };
  }

  /** Sends each entry as it is stored. `GET /entries/live` */
  async followEntries({ signal }: FollowEntriesRequest): Promise<FollowEntriesResponse> {
    return { status: 200, body: this.logbook.follow(signal) };
  }

  /** Stores the lines of a log file. `POST /uploads` */
  async uploadLog({ body }: UploadLogRequest): Promise<UploadLogResponse> {
    return { status: 200, body: await this.logbook.upload(body.file) };
  }
}
