import { randomUUID } from 'node:crypto';
import { text } from 'node:stream/consumers';
import { z } from 'zod';
import { type Activity, activity, answerIn, isMessage, stopAtSignIn } from './agent-activities.js';
import {
  type AgentChannel,
  API_VERSION,
  type ChannelRequest,
  type ChannelOptions,
  createChannel,
  type Exchange,
  NoAnswer,
  bodyText,
} from './agent-channel.js';

export interface DirectLineOptions extends ChannelOptions {
  /** From `directLineTokenUrl`, or from Dataverse's `PvaGetDirectLineEndpoint`. */
  tokenUrl: string;
  /** Used when the environment names no regional host. */
  fallbackUrl?: string;
}

/** Direct Line marks no end of a turn, so a turn ends after some quiet. In polls, a second apart. */
const PATIENCE = {
  greeting: { first: 5, quiet: 2, most: 20 },
  answer: { first: 60, quiet: 10, most: 110 },
};

const grant = z.object({ token: z.string() });
const regional = z.object({ channelUrlsById: z.object({ directline: z.string().url() }) });
const started = z.object({ conversationId: z.string(), token: z.string().nullish() });
const posted = z.object({ id: z.string().nullish() });
const page = z.object({ activities: z.array(activity), watermark: z.string().nullish() });

export function directLineTokenUrl(environmentUrl: string, schemaName: string): string {
  return new URL(
    `/powervirtualagents/botsbyschema/${encodeURIComponent(schemaName)}/directline/token?${API_VERSION}`,
    environmentUrl,
  ).href;
}

async function jsonFrom({ send }: Exchange, url: string, call?: ChannelRequest): Promise<unknown> {
  return JSON.parse(await text(bodyText(await send(url, call))));
}

async function regionalHost(exchange: Exchange, tokenUrl: string): Promise<string | undefined> {
  try {
    const settings = await jsonFrom(
      exchange,
      new URL(`/powervirtualagents/regionalchannelsettings?${API_VERSION}`, tokenUrl).href,
    );
    return regional.safeParse(settings).data?.channelUrlsById.directline.replace(/\/$/, '');
  } catch (error) {
    if (error instanceof NoAnswer && error.reply.obstacle === 'unreachable') return undefined;
    throw error;
  }
}

/** Undefined when the turn never came to rest with a message. */
async function awaitTurn(
  poll: () => Promise<Activity[]>,
  { pause }: Exchange,
  { first, quiet, most }: typeof PATIENCE.answer,
): Promise<Activity[] | undefined> {
  const turn: Activity[] = [];
  let silence = 0;
  for (let polls = 0; polls < most; polls++) {
    await pause(1000);
    const fresh = await poll();
    stopAtSignIn(fresh);
    turn.push(...fresh.filter(({ type }) => type === 'message' || type === 'typing'));
    if (fresh.some(({ type }) => type === 'endOfConversation')) return turn;
    silence = fresh.length > 0 ? 0 : silence + 1;
    const last = turn.at(-1);
    // After `typing`, more is on its way. A poll may never show one, so the quiet alone must be long enough.
    if (silence >= (last && isMessage(last) ? quiet : first)) return turn.some(isMessage) ? turn : undefined;
  }
  return undefined;
}

/** For an agent that needs no sign-in. */
export function directLineChannel({
  tokenUrl,
  fallbackUrl = 'https://directline.botframework.com',
  ...options
}: DirectLineOptions): AgentChannel {
  let host: string | undefined;
  return createChannel(options, async (question, exchange) => {
    const granted = grant.parse(await jsonFrom(exchange, tokenUrl));
    host ??= (await regionalHost(exchange, tokenUrl)) ?? fallbackUrl;
    const conversations = `${host}/v3/directline/conversations`;
    const conversation = started.parse(await jsonFrom(exchange, conversations, { ...granted, json: {} }));
    const token = conversation.token ?? granted.token;
    const url = `${conversations}/${encodeURIComponent(conversation.conversationId)}/activities`;
    const from = { id: randomUUID(), role: 'user' };
    const ours = new Set<string>();
    let watermark = '';
    const poll = async (): Promise<Activity[]> => {
      const query = watermark && `?watermark=${encodeURIComponent(watermark)}`;
      const next = page.parse(await jsonFrom(exchange, url + query, { token }));
      if (next.watermark) watermark = next.watermark;
      // A poll holds both sides, perhaps with no roles, and the service may rewrite the sender's id.
      return next.activities.filter((one) => one.from?.role !== 'user' && !(one.id && ours.has(one.id)));
    };
    const post = async (activity: object): Promise<string | undefined> => {
      const { id } = posted.parse(await jsonFrom(exchange, url, { token, json: { ...activity, from } }));
      if (id) ours.add(id);
      return id ?? undefined;
    };

    const greetingId = await post({ type: 'event', name: 'startConversation' });
    await awaitTurn(poll, exchange, PATIENCE.greeting);
    await post({ type: 'message', text: question });
    const isLateGreeting = ({ replyToId }: Activity): boolean =>
      Boolean(replyToId) && replyToId === greetingId;
    const turn = await awaitTurn(
      async () => (await poll()).filter((one) => !isLateGreeting(one)),
      exchange,
      PATIENCE.answer,
    );
    if (!turn) throw new NoAnswer('timeout', 'The agent did not answer in time.');
    return answerIn(turn);
  });
}
