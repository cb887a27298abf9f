import { messageOf, UserError } from '../../base/errors.js';
import { isList, isRecord, type Json, recordOf } from '../../base/path.js';
import { oneLine, truncate } from '../../base/text.js';

const DATA_FIELDS = new Set(['example', 'examples', 'x-example', 'default', 'enum']);
const NAME_MAPS = new Set(['properties', 'definitions', 'responses', 'parameters', 'headers']);

// The converter takes every `$ref` for a reference and copies by assignment, so these keys travel in disguise.
const DISGUISE = '\u0001';

function disguise(node: unknown, place: 'fields' | 'names' | 'data'): unknown {
  if (isList(node)) return node.map((item) => disguise(item, place === 'data' ? place : 'fields'));
  if (!isRecord(node)) return node;
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => {
      const isHidden = key === '__proto__' || (key === '$ref' && place !== 'fields');
      let inner = place === 'data' ? place : ('fields' as typeof place);
      if (place === 'fields' && DATA_FIELDS.has(key)) inner = 'data';
      if (place === 'fields' && NAME_MAPS.has(key)) inner = 'names';
      return [isHidden ? DISGUISE + key : key, disguise(value, inner)];
    }),
  );
}

function reveal(node: unknown): unknown {
  if (isList(node)) return node.map(reveal);
  if (!isRecord(node)) return node;
  return Object.fromEntries(
    Object.entries(node).map(([key, value]) => [key.replace(DISGUISE, ''), reveal(value)]),
  );
}

/** Swagger 2.0 as OpenAPI 3.0. References to other files are left as they are. */
export async function convertSwagger(swagger: Json): Promise<Json> {
  const { default: converter } = await import('swagger2openapi');
  const source = disguise({ ...swagger, swagger: '2.0' }, 'fields') as Parameters<
    typeof converter.convertObj
  >[0];
  try {
    const { openapi } = await converter.convertObj(source, {
      resolve: false,
      patch: true,
      warnOnly: true,
      refSiblings: 'preserve',
    });
    return recordOf(reveal(openapi));
  } catch (cause) {
    throw new UserError(
      'invalid-input',
      `it is not valid Swagger 2.0 (${truncate(oneLine(messageOf(cause)), 120)})`,
      { cause },
    );
  }
}
