import { UserError } from '../../base/errors.js';
import { type Json, mapStrings, recordOf, textOf } from '../../base/path.js';
import { fillPlaceholders, type Variables } from '../../base/placeholders.js';
import { describeApi, parseDescription } from './describe.js';
import type { Api } from './reading.js';
import { convertSwagger } from './swagger.js';

export interface DescriptionFile {
  name: string;
  bytes: Uint8Array;
  variables: Variables;
}

const UNUSABLE = 'cannot be used:';
const NO_DESCRIPTION = 'it is not a Swagger 2.0, OpenAPI 3.0 or OpenAPI 3.1 description';

async function asOpenApi(document: Json): Promise<Json> {
  if (/^2(?:\.0)?$/.test(textOf(document.swagger))) return convertSwagger(document);
  if (/^3(?:$|\.[01](?:$|\.))/.test(textOf(document.openapi))) return document;
  throw new UserError('invalid-input', NO_DESCRIPTION);
}

/** Whether a refusal is of a file that parsed and declared a version that we read. */
export function isDefectInDescription(problem: string): boolean {
  return problem.includes(UNUSABLE) && !problem.includes(NO_DESCRIPTION);
}

export async function readDescription({ name, bytes, variables }: DescriptionFile): Promise<Api> {
  const parsed = parseDescription(bytes, name);
  const filled =
    variables.size > 0 ? mapStrings(parsed, (text) => fillPlaceholders(text, variables)) : parsed;
  try {
    return describeApi(await asOpenApi(recordOf(filled)));
  } catch (cause) {
    if (!(cause instanceof UserError)) throw cause;
    throw new UserError(cause.code, `${name} ${UNUSABLE} ${cause.message}.`, { cause });
  }
}
