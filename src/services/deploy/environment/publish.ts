import { jsonOf } from '../../../base/data-file.js';
import { stringsIn, valueAt } from '../../../base/path.js';
import { asSentence, truncate } from '../../../base/text.js';
import type { BotRow } from '../../../clients/dataverse.js';
import { TenantError } from '../../../clients/tenant-http.js';
import { ourBot, type Deployment } from './site.js';

function publishState({ synchronizationstatus }: BotRow): { last: unknown; end: unknown; isBusy: boolean } {
  const status = jsonOf(synchronizationstatus);
  const last = valueAt(status, ['lastFinishedPublishOperation']);
  const isBusy = valueAt(status, ['currentSynchronizationState', 'state']) === 'Synchronizing';
  return { last, end: valueAt(last, ['operationEnd']) ?? undefined, isBusy };
}

/** The status shows the previous result while a publish runs, so only a new end time counts. */
export async function publishAgent(site: Deployment): Promise<string> {
  const { run, dataverse } = site;
  // The end of a publish that is already running must not be taken for ours.
  const bot = await run.until('An earlier publish', async () => {
    const found = await ourBot(site);
    return publishState(found).isBusy ? undefined : found;
  });
  const before = publishState(bot).end;
  await dataverse.startPublish(bot.botid);
  const operation = await run.until('The publish', async () => {
    const { last, end } = publishState(await ourBot(site));
    return end === undefined || end === before ? undefined : last;
  });
  if (valueAt(operation, ['status']) === 'Succeeded') return 'Confirmed by Copilot Studio';
  const reasons = [...stringsIn(operation)].flatMap(([text, path]) =>
    path.at(-1) === 'errorMessage' ? asSentence(text) : [],
  );
  const said =
    truncate([...new Set(reasons)].join(' '), 400) || 'It gave no reason: publish there to see one.';
  throw new TenantError(`Copilot Studio could not publish the agent. ${said}`);
}
