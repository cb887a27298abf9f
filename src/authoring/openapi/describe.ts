import { assertShallow, parseDataFile } from '../../base/data-file.js';
import { decodeText } from '../../base/decode-text.js';
import { UserError } from '../../base/errors.js';
import { isRecord, itemsOf, type Json, recordOf, textOf } from '../../base/path.js';
import { asSentence, capitalise, formatNumber, oneLine, quote } from '../../base/text.js';
import { ComponentGatherer } from './components.js';
import { type Api, API_LIMITS, type Operation } from './reading.js';
import { follow, lookUp, namer, referenceIn, resolve } from './references.js';
import { chooseSignIn } from './sign-in.js';

const METHODS = new Set(['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace']);
const READS = new Set(['get', 'head', 'options']);
const LEGAL_ID = /^\w+$/;

interface Entry {
  path: string;
  method: string;
  item: Json;
  source: Json;
}

/** As `parseDataFile`, except that an API may have a property called `__proto__`. */
export function parseDescription(bytes: Uint8Array, name: string): unknown {
  try {
    return parseDataFile(bytes, name);
  } catch (error) {
    if (!(error instanceof UserError) || !error.message.includes('"__proto__"')) throw error;
    try {
      const value: unknown = JSON.parse(decodeText(bytes));
      assertShallow(value, name);
      return value;
    } catch {
      throw error;
    }
  }
}

function entriesOf(document: Json): Entry[] {
  const entries: Entry[] = [];
  for (const [path, given] of Object.entries(recordOf(document.paths))) {
    if (path.startsWith('x-')) continue;
    const item = follow(given, (reference) => lookUp(document, reference));
    const elsewhere = referenceIn(given);
    if (item === undefined && elsewhere !== undefined)
      throw new UserError(
        'invalid-input',
        `the path ${quote(path)} is defined in ${quote(elsewhere)}, outside it. Save the description as one file`,
      );
    for (const [key, source] of Object.entries(recordOf(item))) {
      const method = key.toLowerCase();
      if (METHODS.has(method) && isRecord(source))
        entries.push({
          path: path.startsWith('/') ? path : `/${path}`,
          method,
          item: recordOf(item),
          source,
        });
    }
    if (entries.length > API_LIMITS.operations)
      throw new UserError('too-large', `it has more than ${formatNumber(API_LIMITS.operations)} operations`);
  }
  return entries;
}

/** Legal ids keep their spelling; the rest are derived from the whole description, never from a selection. */
function idGiver(entries: Entry[]): (entry: Entry) => string {
  const legal = new Set(
    entries.map(({ source }) => textOf(source.operationId)).filter((id) => LEGAL_ID.test(id)),
  );
  const unique = namer(legal);
  return ({ source, method, path }) => {
    const given = textOf(source.operationId);
    if (legal.delete(given)) return given;
    const words = path.replaceAll('{', ' by ').match(/[A-Za-z0-9]+/g) ?? [];
    return unique(given.match(/\w+/g)?.join('_') ?? method + words.map(capitalise).join(''));
  };
}

function serverOf(...lists: unknown[]): string | undefined {
  const addresses = (lists.map(itemsOf).find((list) => list.length > 0) ?? [])
    .map(recordOf)
    .map(({ url, variables }) =>
      textOf(url)
        .trim()
        .replace(
          /(?<!\{)\{([\w-]+)\}/g,
          (whole, name: string) => textOf(recordOf(recordOf(variables)[name]).default) || whole,
        )
        .replace(/^\/\//, 'https://'),
    );
  return addresses.find((address) => /^https:/i.test(address)) ?? addresses[0];
}

/** The operation's own parameters, its path's, and any that the path holds but nobody declared. */
function parametersFor(document: Json, { path, item, source }: Entry): unknown[] {
  const implied = Array.from(path.matchAll(/(?<!\{)\{([^{}]+)\}/g), ([, name]) => ({
    name,
    in: 'path',
    schema: { type: 'string' },
  }));
  const keyed = [...implied, ...itemsOf(item.parameters), ...itemsOf(source.parameters)].map((parameter) => {
    const { name, in: place } = recordOf(follow(parameter, (reference) => lookUp(document, reference)));
    return [name === undefined ? parameter : `${textOf(place)} ${textOf(name)}`, parameter] as const;
  });
  return [...new Map(keyed).values()];
}

function summaryOf({ source, item }: Entry): string {
  const summary = oneLine(textOf(source.summary));
  const description = oneLine(textOf(source.description));
  if (summary === '' && description === '') return oneLine(textOf(item.description ?? item.summary));
  if (description.toLowerCase().includes(summary.toLowerCase().replace(/\.$/, ''))) return description;
  return description === '' ? summary : `${asSentence(summary)} ${description}`;
}

function uploadDefect(api: Api, { definition }: Operation): string | undefined {
  const forms = Object.keys(recordOf(resolve(api, definition.requestBody).content));
  const isFile = (form: string): boolean =>
    /^(?:multipart|image|audio|video)\/|octet-stream|\/(?:pdf|zip)/i.test(form);
  return forms.length > 0 && forms.every(isFile) ? 'it takes a file upload' : undefined;
}

/** Reads OpenAPI 3.0 or 3.1. A refusal's message is a clause about the description. */
export function describeApi(document: Json): Api {
  const entries = entriesOf(document);
  const idOf = idGiver(entries);
  const gatherer = new ComponentGatherer(document);
  const operations = entries.map((entry): Operation => {
    const { path, method, item, source } = entry;
    const { servers, security, responses, ...fields } = source;
    const parameters = parametersFor(document, entry);
    const answers = Object.entries(recordOf(responses)).filter(([status]) => !status.startsWith('x-'));
    return {
      id: idOf(entry),
      givenId: textOf(source.operationId) || undefined,
      method: method.toUpperCase(),
      path,
      summary: summaryOf(entry),
      writes: !READS.has(method) || source['x-openai-isConsequential'] === true,
      unsupported: undefined,
      signIn: chooseSignIn(document, security ?? document.security),
      server: serverOf(servers, item.servers, document.servers),
      ...gatherer.copyOperation({
        ...fields,
        parameters: parameters.length > 0 ? parameters : undefined,
        responses: answers.length > 0 ? Object.fromEntries(answers) : { default: {} },
      }),
    };
  });
  const info = recordOf(document.info);
  const api: Api = {
    title: oneLine(textOf(info.title)),
    description: oneLine(textOf(info.description)),
    version: textOf(info.version),
    operations,
    components: gatherer.components,
  };
  const defects = gatherer.defects();
  for (const operation of operations) {
    const defect = operation.uses.map((reference) => defects.get(reference)).find(Boolean);
    operation.unsupported = defect ?? operation.signIn.unsupported ?? uploadDefect(api, operation);
  }
  return api;
}
