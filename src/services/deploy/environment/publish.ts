import { jsonOf } from '../../../base/data-file.js';
import { stringsIn, valueAt } from '../../../base/path.js';
import { asSentence, truncate } from '../../../base/text.js';
import type { BotRow } from '../../../clients/dataverse.js';
import { TenantError } from '../../../clients/tenant-http.js';
import { ourBot, type Deployment } from './site.js';

const LOOKS_WHILE_BUSY = 12;

interface PublishState {
  last: unknown;
  end: unknown;
  isBusy: boolean;
}

function publishState({ synchronizationstatus }: BotRow): PublishState {
  const status = jsonOf(synchronizationstatus);
  const last = valueAt(status, ['lastFinishedPublishOperation']);
  const isBusy = valueAt(status, ['currentSynchronizationState', 'state']) === 'Synchronizing';
  return { last, end: valueAt(last, ['operationEnd']) ?? undefined, isBusy };
}

/** `Synchronizing` may mean a running publish, or stand for good beside a finished one. So the wait is short, and fails nothing. */
function onceIdle(site: Deployment): Promise<PublishState> {
  const deadline = Date.now() + site.run.context.timing.operationMs / 2;
  let looks = 0;
  return site.run.until('An earlier publish', async () => {
    const state = publishState(await ourBot(site));
    return state.isBusy && ++looks < LOOKS_WHILE_BUSY && Date.now() < deadline ? undefined : state;
  });
}

/** The status shows the previous result while a publish runs, so only a new end time counts. */
export async function publishAgent(site: Deployment): Promise<string> {
  const { run, dataverse } = site;
  const before = await onceIdle(site);
  const { botid } = await ourBot(site);
  await run.markSent();
  await dataverse.startPublish(botid).catch(async (error: unknown) => {
    if (error instanceof TenantError && error.isFinal) await run.markRefused();
    throw error;
  });
  const ended = await run.until('The publish', async () => {
    const state = publishState(await ourBot(site));
    return state.end === undefined || state.end === before.end ? undefined : state;
  });
  // The end of a publish that was already running must not be taken for ours.
  const { last: operation } = before.isBusy && ended.isBusy ? await onceIdle(site) : ended;
  if (valueAt(operation, ['status']) === 'Succeeded') return 'Confirmed by Copilot Studio';
  await run.markRefused();
  const reasons = [...stringsIn(operation)].flatMap(([text, path]) =>
    path.at(-1) === 'errorMessage' ? asSentence(text) : [],
  );
  const said =
    truncate([...new Set(reasons)].join(' '), 400) || 'It gave no reason: publish there to see one.';
  throw new TenantError(`Copilot Studio could not publish the agent. ${said}`);
}
