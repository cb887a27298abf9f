import type { Sender } from '../core/delivery/messaging.js';
import { offerDraft, submitDraft } from './extension-draft.js';
import { answerQuery, unfurl } from './extension-search.js';
import type { TeamsMessaging } from './messaging.js';

/** By the invoke's name. Each gives the body of its answer. */
export const EXTENSION_INVOKES: Record<
  string,
  (messaging: TeamsMessaging, sender: Sender, value: unknown) => Promise<unknown>
> = {
  'composeExtension/query': async ({ services }, { actor, timeZone }, value) => ({
    composeExtension: await answerQuery({ services, actor, timeZone }, value),
  }),
  'composeExtension/queryLink': async ({ services }, { actor, timeZone }, value) => ({
    composeExtension: await unfurl({ services, actor, timeZone }, value),
  }),
  'composeExtension/fetchTask': (_outlets, _sender, value) => Promise.resolve(offerDraft(value)),
  'composeExtension/submitAction': submitDraft,
};
