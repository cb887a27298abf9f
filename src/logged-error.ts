import { UnavailableError } from './base/errors.js';

// Any message can quote a brief, a token or a signed link, and an SDK's error holds its whole request. So the log
// gets only parts that are known to be safe. The frames lead to the line that threw, where the wording can be read.

/** Fields that name a fault: those of Node, the database drivers, Microsoft's SDKs and our own errors. */
const FIELDS = ['code', 'status', 'statusCode', 'errorCode', 'syscall', 'table', 'column', 'constraint'];
const IDENTIFIER = /^[\w.-]{1,64}$/;

/** Of a message, only the words that match are kept. */
const STOCK_PHRASES = [
  /^Cannot (?:read|set) properties of (?:undefined|null)/,
  /is not (?:a function|a constructor|iterable|defined|valid JSON)/,
  /^(?:Maximum call stack size exceeded|Invalid time value|Invalid URL|fetch failed|no result)/,
  /^(?:UNIQUE|NOT NULL|FOREIGN KEY|CHECK) constraint failed(?:: [\w., ]+$)?/,
  /^no such (?:table|column): [\w.]+$/,
  /^(?:Connection terminated|timeout exceeded when trying to connect|Query read timeout)/,
  /^(?:database or disk is full|database disk image is malformed|file is not a database|disk I\/O error)/,
  /^The job was interrupted too often/,
  /AADSTS\d{5,8}/,
];

const FRAME = /^ {4}at .*:\d+:\d+\)?$/;
const CAUSES = 4;

function framesOf({ stack = '', message }: Error): string {
  // A message can have lines that look like frames.
  const afterMessage = stack.replace(message, '').split('\n');
  return afterMessage.flatMap((line) => (FRAME.test(line) ? line.trim() : [])).join('\n');
}

export function describeError(error: unknown, depth = 0): Record<string, unknown> {
  if (!(error instanceof Error)) return { type: typeof error };
  const fields = FIELDS.map((name): [string, unknown] => [name, Reflect.get(error, name)]).filter(
    ([, value]) => typeof value === 'number' || (typeof value === 'string' && IDENTIFIER.test(value)),
  );
  const cause: unknown = error.cause ?? (error instanceof AggregateError ? error.errors[0] : undefined);
  return {
    type: error.name,
    message:
      error instanceof UnavailableError
        ? error.message
        : STOCK_PHRASES.map((phrase) => phrase.exec(error.message)?.[0]).find(Boolean),
    ...Object.fromEntries(fields),
    stack: framesOf(error),
    ...(cause !== undefined && depth < CAUSES && { cause: describeError(cause, depth + 1) }),
  };
}
