import { isApi } from '../authoring/actions.js';
import { MEGABYTE } from '../authoring/documents/sizes.js';
import type { AttachedFile, FileSource } from '../authoring/materials.js';
import { readDescription } from '../authoring/openapi/read.js';
import { type Api, API_LIMITS, type ApiReading } from '../authoring/openapi/reading.js';
import { contentCache } from '../base/content-cache.js';
import { UserError } from '../base/errors.js';
import type { Variables } from '../base/placeholders.js';
import { isBlank } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import { inScope } from '../brief/scope.js';
import { entryBeside, runIsolated } from './isolated.js';
import { type PackedApi, unpackApi } from './packed-api.js';

/** Up to this size, reading takes less time than starting a process for it. */
const IN_PROCESS_BYTES = 100 * 1024;
const READER = entryBeside(import.meta.url, 'api-description-entry');

/** Each counts as a megabyte at least, and three of the largest fit. */
const remembered = contentCache<ApiReading>(3 * API_LIMITS.bytes);
const weightOf = ({ size }: AttachedFile): number => Math.min(Math.max(size, MEGABYTE), API_LIMITS.bytes);

function refusal(error: unknown): ApiReading {
  if (!(error instanceof UserError)) throw error;
  return { operationIds: [], problem: error.message };
}

async function read(file: AttachedFile, variables: Variables): Promise<Api> {
  const { name, size } = file;
  if (size > API_LIMITS.bytes)
    throw new UserError(
      'too-large',
      `${name} is over ${API_LIMITS.bytes / 1024 / 1024} MB. Export a description with fewer operations.`,
    );
  const input = { name, bytes: await file.read(), variables };
  if (size > IN_PROCESS_BYTES)
    return unpackApi(
      await runIsolated<PackedApi>(READER, input, { subject: name, seconds: 120, heapMegabytes: 2048 }),
    );
  return readDescription(input);
}

/** Reads one description. One that cannot be used gives a `problem`, never an exception. */
export function readApi(file: AttachedFile, variables: Variables = new Map()): Promise<ApiReading> {
  return remembered(
    JSON.stringify([file.sha256, file.name, ...variables]),
    () =>
      read(file, variables).then(
        (api) => ({ api, operationIds: api.operations.map(({ id }) => id) }),
        refusal,
      ),
    weightOf(file),
  );
}

export async function readApis(
  brief: Brief,
  files: FileSource,
  variables: Variables,
): Promise<Map<string, ApiReading>> {
  const readings = new Map<string, ApiReading>();
  for (const { spec = '' } of inScope(brief.integrations).filter(isApi)) {
    if (isBlank(spec) || readings.has(spec)) continue;
    const reading = /^\s*https?:\/\//i.test(spec)
      ? {
          operationIds: [],
          problem: 'A check never fetches an address. Download the description and name that file.',
        }
      : await files
          .open(spec)
          .then((file) => readApi(file, variables))
          .catch(refusal);
    readings.set(spec, reading);
  }
  return readings;
}
