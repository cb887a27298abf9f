import { fileURLToPath } from 'node:url';
import { types } from 'node:util';
import { z } from 'zod';
import { messageOf, UserError } from '../base/errors.js';
import { formatPath } from '../base/path.js';
import { listOf, quote } from '../base/text.js';
import { nearestSpelling } from '../brief/misspellings.js';
import { TARGET_IDS } from '../brief/schema/brief.js';
import { choice } from '../brief/schema/fields.js';
import { APP_VERSION } from '../brief/version.js';
import type { StepChange } from '../engine/build-steps.js';
import { type BuildConfig, loadBuildConfig } from '../settings/config.js';
import type { ImportNote } from './types.js';

/** By its tag, since an object from another realm, such as a test runner's, has another prototype. */
export const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]';

export const isLocation = (value: unknown): value is string | URL =>
  typeof value === 'string' || value instanceof URL;

export function pathOfLocation(location: string | URL): string {
  if (typeof location === 'string' && !location.startsWith('file://')) return location;
  try {
    return fileURLToPath(location);
  } catch (cause) {
    throw new UserError('invalid-input', `That URL names no file: ${messageOf(cause)}.`, { cause });
  }
}

/** Refuses a field that it does not know, and names the likely one. */
export function only<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, 'strict'> {
  const known = Object.keys(shape);
  const errorMap: z.ZodErrorMap = (issue) => {
    if (issue.code !== 'unrecognized_keys') return { message: 'must be an object' };
    const [given = ''] = issue.keys;
    const likely = nearestSpelling(given, known);
    const hint = likely ? `The nearest is ${likely}` : `Choose from ${listOf(known)}`;
    return { message: `has no field ${quote(given)}. ${hint}` };
  };
  return z.object(shape, { errorMap }).strict();
}

const text = z.string({ message: 'must be text' });
const location = z.custom<string | URL>(isLocation, 'must be a path or a file URL').transform(pathOfLocation);
const callback = <Value>(): z.ZodType<(value: Value) => unknown> =>
  z.custom((value) => typeof value === 'function', 'must be a function');

const variables = z
  .custom<object>(
    (value) => isPlainObject(value) || value instanceof Map,
    'must be an object of names and values',
  )
  .transform((given) => (given instanceof Map ? [...given] : Object.entries(given)))
  .superRefine((pairs: [unknown, unknown][], context) => {
    for (const [name, value] of pairs) {
      const path = [String(name)];
      if (typeof name !== 'string' || !/^[A-Za-z_]\w*$/.test(name))
        context.addIssue({ code: 'custom', path, message: 'is not a name that a placeholder can have' });
      else if (typeof value !== 'string') context.addIssue({ code: 'custom', path, message: 'must be text' });
    }
  })
  .transform((pairs) => new Map(pairs as [string, string][]));

const PUBLISHER_SETTINGS = {
  name: 'AGENTWRIGHT_PUBLISHER_NAME',
  websiteUrl: 'AGENTWRIGHT_PUBLISHER_WEBSITE_URL',
  privacyUrl: 'AGENTWRIGHT_PUBLISHER_PRIVACY_URL',
  termsUrl: 'AGENTWRIGHT_PUBLISHER_TERMS_URL',
  prefix: 'AGENTWRIGHT_PUBLISHER_PREFIX',
};

/** Gives the settings that the option stands for, each held to that setting's own rule. */
const publisher = only(
  Object.fromEntries(Object.keys(PUBLISHER_SETTINGS).map((field) => [field, text.optional()])),
).transform((given) => {
  const settings: Record<string, string> = {};
  for (const [field, setting] of Object.entries(PUBLISHER_SETTINGS)) {
    const value = given[field];
    if (value === undefined) continue;
    settings[setting] = value;
    try {
      loadBuildConfig(settings);
    } catch (cause) {
      const message = messageOf(cause).replace(setting, `options.publisher.${field}`);
      throw new UserError('invalid-input', message, { cause });
    }
  }
  return settings;
});

const reading = {
  target: choice(TARGET_IDS),
  variables: variables.optional(),
  env: text.optional(),
  agent: text.optional(),
  baseDir: location.optional(),
};
const checking = { ...reading, policy: location.optional(), publisher: publisher.optional() };
const onNote = callback<ImportNote>().optional();

export const checkOptions = only(checking);
export const importOptions = only({ ...reading, onNote });
export const buildOptions = only({
  ...checking,
  onNote,
  appVersion: text
    .regex(APP_VERSION, 'must be three numbers, such as 1.2.0, the first at least 1')
    .optional(),
  onProgress: callback<StepChange>().optional(),
});

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/i;

/** A time without a zone is in UTC, so that a rehearsal is the same on every machine. */
export function timeOf(given: unknown): Date | undefined {
  if (types.isDate(given)) return Number.isNaN(given.getTime()) ? undefined : new Date(given);
  const [, day, clock = '00:00', zone = 'Z'] =
    ISO_TIME.exec(typeof given === 'string' ? given.trim() : '') ?? [];
  const time = new Date(`${day ?? ''}T${clock}${zone}`);
  // The parser takes 30 February for a day in March.
  return day && !Number.isNaN(time.getTime()) && new Date(day).toISOString().startsWith(day)
    ? time
    : undefined;
}

const byName = z
  .custom<Record<string, unknown>>(isPlainObject, 'must be an object of names and values')
  .optional();

export const rehearseOptions = only({
  ...reading,
  toolResults: byName,
  now: z
    .custom((given) => timeOf(given) !== undefined, 'must be a Date, or a time such as 2027-03-14T09:30:00Z')
    .transform(timeOf)
    .optional(),
  trace: z.boolean({ message: 'must be true or false' }).optional(),
});
export const sayOptions = only({ topic: text.optional(), inputs: byName, toolResults: byName });

export type ParsedReadOptions = z.output<z.ZodObject<typeof reading>>;

export function parseOptions<Parsed>(
  schema: z.ZodType<Parsed, z.ZodTypeDef, unknown>,
  given: unknown,
): Parsed {
  const result = schema.safeParse(given ?? {});
  if (result.success) return result.data;
  const problems = result.error.issues.map(
    ({ path, message }) => `${formatPath(['options', ...path])} ${message}.`,
  );
  throw new UserError('invalid-input', problems.join(' '));
}

/** The process's own settings count, as they do for the command, so that a policy holds for both. */
export function settingsWith({ policy, publisher }: z.output<typeof checkOptions>): BuildConfig {
  const settings = loadBuildConfig({ ...process.env, ...publisher });
  return { ...settings, policyFile: policy ?? settings.policyFile };
}
