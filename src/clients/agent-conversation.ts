import { type Activity, activity, answerIn, stopAtSignIn } from './agent-activities.js';
import {
  type AgentChannel,
  API_VERSION,
  type ChannelOptions,
  createChannel,
  NoAnswer,
  bodyText,
} from './agent-channel.js';

export interface ConversationOptions extends ChannelOptions {
  environmentUrl: string;
  schemaName: string;
  /** The tester's own token, with the permission `CopilotStudio.Copilots.Invoke`. Undefined when signed out. */
  userToken: () => Promise<string | undefined>;
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  let open = '';
  for await (const chunk of bodyText(response)) {
    const [first = '', ...others] = chunk.split('\n');
    const lines = [open + first, ...others];
    open = lines.pop() ?? '';
    yield* lines.map((line) => line.replace(/\r$/, ''));
  }
  yield open;
}

/** Reads server-sent events up to `end`. A stream that closes before it may hold half an answer. */
async function turnIn(response: Response): Promise<Activity[]> {
  const turn: Activity[] = [];
  let [event, data]: [string, string[]] = ['', []];
  for await (const line of linesOf(response)) {
    if (line.startsWith('event:')) event = line.slice('event:'.length).trim();
    else if (line.startsWith('data:')) data.push(line.slice('data:'.length));
    else if (line === '') {
      if (event === 'activity') turn.push(activity.parse(JSON.parse(data.join('\n'))));
      [event, data] = ['', []];
    }
    if (event === 'end') return turn;
  }
  throw new NoAnswer('fault', 'The connection closed before the agent had finished.');
}

/** For an agent that signs its users in with Microsoft. Microsoft's own client retries a refusal without end. */
export function conversationChannel({
  environmentUrl,
  schemaName,
  userToken,
  ...options
}: ConversationOptions): AgentChannel {
  const urlOf = (path: string): string =>
    new URL(
      `/copilotstudio/dataverse-backed/authenticated/bots/${encodeURIComponent(schemaName)}/${path}?${API_VERSION}`,
      environmentUrl,
    ).href;
  return createChannel(options, async (text, { send }) => {
    const token = await userToken();
    if (!token)
      throw new NoAnswer(
        'sign-in',
        'This agent answers only signed-in users. Sign in, and run the tests again.',
      );
    const call = { token, accept: 'text/event-stream' };
    const opened = await send(urlOf('conversations'), {
      ...call,
      json: { emitStartConversationEvent: true },
    });
    stopAtSignIn(await turnIn(opened));
    const id = opened.headers.get('x-ms-conversationid');
    if (!id) throw new NoAnswer('fault', 'Copilot Studio started no conversation.');
    const json = { activity: { type: 'message', text, conversation: { id } } };
    return answerIn(
      await turnIn(await send(urlOf(`conversations/${encodeURIComponent(id)}`), { ...call, json })),
    );
  });
}
