import type { ErrorObject } from 'ajv';
import { redactSecrets } from '../../authoring/secrets.js';
import { formatPath, type Path } from '../../base/path.js';
import { countOf, listOf, quote } from '../../base/text.js';

export interface SchemaDefect {
  path: Path;
  message: string;
}

interface Details {
  missingProperty?: string;
  additionalProperty?: string;
  propertyName?: string;
  allowedValues?: unknown[];
  allowedValue?: unknown;
  type?: string | string[];
  limit?: number;
}

const TYPES: Record<string, string> = {
  string: 'text',
  array: 'a list',
  object: 'a group of fields',
  boolean: 'true or false',
  integer: 'a whole number',
};

export function allowedValues({ keyword, params }: ErrorObject): unknown[] {
  const details = params as Details;
  return keyword === 'const' ? [details.allowedValue] : (details.allowedValues ?? []);
}

function problemOf(error: ErrorObject): string {
  const { type = [], limit = 0 } = error.params as Details;
  switch (error.keyword) {
    case 'required':
      return 'is missing';
    case 'additionalProperties':
    case 'propertyNames':
      return 'is not a known field';
    case 'const':
    case 'enum': {
      const given = typeof error.data === 'string' ? `is ${quote(redactSecrets(error.data), 40)}, but ` : '';
      return `${given}must be ${listOf(allowedValues(error).map(String), 'or')}`;
    }
    case 'type':
      return `must be ${listOf(
        [type].flat().map((name) => TYPES[name] ?? `a ${name}`),
        'or',
      )}`;
    case 'pattern':
      return /[\n\r\u2028\u2029]/.test(String(error.data)) && error.instancePath !== '/instructions'
        ? 'must be on one line'
        : 'holds characters or a form that are not allowed there';
    case 'maxLength':
      return `is longer than ${countOf(limit, 'character')}`;
    case 'maxItems':
      return `has more than ${countOf(limit, 'item')}`;
    case 'uniqueItems':
      return 'has the same item twice';
    case 'minLength':
    case 'minItems':
      return limit === 1 ? 'is empty' : 'is too short';
    case 'oneOf':
    case 'not':
      return 'holds fields that cannot be used together';
    default:
      return (error.message ?? 'is not valid').replace('NOT', 'not');
  }
}

export function defectOf(error: ErrorObject): SchemaDefect {
  const { missingProperty, additionalProperty, propertyName } = error.params as Details;
  const child = missingProperty ?? additionalProperty ?? propertyName;
  const path: Path = [
    ...error.instancePath
      .split('/')
      .slice(1)
      .map((key) => (/^\d+$/.test(key) ? Number(key) : key)),
    ...(child === undefined ? [] : [child]),
  ];
  return { path, message: `${formatPath(path) || 'the file'} ${problemOf(error)}.` };
}
