import type { Request, Response, Server } from 'restify';
import { z } from 'zod';
import { UserError } from '../base/errors.js';
import { jsonTextOf } from '../base/json-text.js';
import { formatPath, isRecord, recordOf } from '../base/path.js';
import { noteInLog } from '../log.js';
import { readRequestBody } from './body.js';
import { isLoopbackUrl } from './local-guard.js';
import { HttpError } from './problems.js';

/** As much of a response as botbuilder uses. */
interface Answer {
  socket: unknown;
  status(code: number): unknown;
  header(name: string, value: unknown): unknown;
  send(body: unknown): unknown;
  end(): unknown;
}

/** Hands a request, with its parsed body, to the bot. */
export type MessageHandler = (request: Request, answer: Answer) => Promise<void>;

const ACTIVITY_BYTES = 1024 * 1024;

const activityShape = z
  .object({
    type: z.string().min(1),
    serviceUrl: z.string().url(),
    channelId: z.string().min(1),
    conversation: z.object({ id: z.string().min(1) }).passthrough(),
    from: z.object({ id: z.string().min(1) }).passthrough(),
    recipient: z.object({ id: z.string().min(1) }).passthrough(),
  })
  .passthrough();

function parseActivity(body: Buffer): z.output<typeof activityShape> {
  let json: unknown;
  try {
    json = JSON.parse(body.toString());
  } catch (cause) {
    throw new UserError('invalid-input', 'The body is not JSON.', { cause });
  }
  const activity = activityShape.safeParse(json);
  if (activity.success) return activity.data;
  const fields = activity.error.issues.map(({ path }) => formatPath(path) || 'everything');
  throw new UserError(
    'invalid-input',
    `The body is not an activity. Missing or wrong: ${fields.join(', ')}.`,
  );
}

/** The card in the answer has been written once already, to be measured. Writing it again would add 2.5% to a press. */
function answerText(body: unknown): string {
  const { value, ...rest } = recordOf(body);
  if (!isRecord(value) || rest.statusCode === undefined) return JSON.stringify(body);
  return `${JSON.stringify(rest).slice(0, -1)},"value":${jsonTextOf(value)}}`;
}

/** restify's `send` keeps the card and its text for as long as the response lives, which makes work for the collector. */
function answerTo(response: Response): Answer {
  return {
    socket: response.socket,
    status: (code) => response.status(code),
    header: (name, value) => void response.header(name, value),
    end: () => response.end(),
    send(body) {
      const bytes = Buffer.from(answerText(body));
      const headers = { 'Content-Type': 'application/json', 'Content-Length': String(bytes.length) };
      response.sendRaw(response.statusCode, bytes, headers);
    },
  };
}

export function addMessageRoute(server: Server, handle: MessageHandler, isLocal: boolean): void {
  server.post('/api/messages', async (request, response) => {
    if (!isLocal && !request.headers.authorization) {
      noteInLog({ refusal: 'missing' });
      throw new HttpError(401, 'Send a Bot Framework token.');
    }
    const activity = parseActivity(await readRequestBody(request, ACTIVITY_BYTES));
    if (isLocal && !isLoopbackUrl(activity.serviceUrl)) {
      throw new UserError('forbidden', 'In local mode the bot answers only a chat client on this machine.');
    }
    request.body = activity;
    await handle(request, answerTo(response));
  });
}
