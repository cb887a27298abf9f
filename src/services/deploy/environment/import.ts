import { asSentence, quote, truncate } from '../../../base/text.js';
import type { BotRow } from '../../../clients/dataverse.js';
import { noneIfMissing, TenantError } from '../../../clients/tenant-http.js';
import { SOLUTION } from '../../../targets/studio/verify.js';
import { Obstacle } from '../advice.js';
import { driftOf, liveSnapshot, plannedSnapshot } from './drift.js';
import { note, noteAsOurs, portalUrl, type Deployment } from './site.js';

// The `statuscode` of a bot, read in December 2026.
const PROVISIONED = 1;
const NOT_PROVISIONED: Record<number, string> = {
  2: 'Copilot Studio has deprovisioned the agent.',
  4: 'Copilot Studio could not provision the agent.',
  5: 'Copilot Studio could not provision the agent: a licence is missing.',
};

// An environment takes one import at a time.
const BUSY = /0x80071151|another (?:\[|import|solution)/i;

async function awaitImport(site: Deployment, importId: string): Promise<string | undefined> {
  const { error } = await site.run.until('The import', () => site.dataverse.importOutcome(importId));
  // A failed import is rolled back, so later changes by its user are not its own.
  await note(site, { importId: undefined, ...(error !== undefined && { importedBy: undefined }) });
  return error;
}

/** Asks before an agent that is not ours, or an edit that is not ours, is overwritten. True when one will be. */
async function clearToOverwrite(site: Deployment, bot: BotRow): Promise<boolean> {
  const { run, claim, plan, dataverse } = site;
  const rows = await dataverse.components(bot.botid);
  const [seen, url] = [liveSnapshot(bot, rows), portalUrl(site.environmentId, bot.botid)];
  // Before its id is known, an agent is ours only if an import of ours may have made it.
  const { botId, importedBy } = claim.state ?? {};
  const isOurs = botId === undefined ? importedBy !== undefined : botId === bot.botid;
  const footprint = claim.isSameName && isOurs ? claim.state : undefined;
  if (footprint) {
    const details = driftOf(footprint, plan.bot, bot, rows);
    if (details.length === 0) return false;
    const message =
      'The agent was edited in Copilot Studio since my last build. Going on overwrites edits to what I built, and publishes the rest.';
    await run.ask({ kind: 'drift', message, details, url }, seen);
  } else {
    const message = `The environment already has ${quote(bot.name)} under the schema name ${bot.schemaname}, and I did not make it.`;
    const details = [
      'Going on overwrites the parts that this brief describes, keeps its other parts, and publishes it.',
    ];
    await run.ask({ kind: 'adopt', message, details, url }, [bot.botid, seen]);
  }
  // The checkpoints go first: after a kill between the two, the owner's answer still stands.
  await run.save({ checkpoints: [] });
  await note(site, { botId: bot.botid, seen, owned: footprint?.owned ?? [] });
  return true;
}

/** Finds the agent by its stored id, then by its schema name. */
export async function findBot(site: Deployment): Promise<string> {
  const { run, claim, plan, dataverse } = site;
  const { botId, importId } = claim.state ?? {};
  if (importId !== undefined) await awaitImport(site, importId).catch(noneIfMissing);
  const stored = botId === undefined ? undefined : await dataverse.bot(botId);
  if (stored && !claim.isSameName) {
    throw new Obstacle(
      `This agent is already there as ${stored.schemaname}. Under the schema name ${plan.bot.schemaName} it would become a second one.`,
      `Set its schema name to ${stored.schemaname}, or delete the old agent in Copilot Studio.`,
    );
  }
  const bot = stored ?? (await dataverse.botNamed(plan.bot.schemaName));
  if (bot) return (await clearToOverwrite(site, bot)) ? 'Found, and cleared to overwrite' : 'Found';
  if (botId === undefined) return 'It is new here';
  await run.save({ checkpoints: [] });
  await claim.save({ seen: {}, sent: [], owned: [], flows: claim.state?.flows });
  return 'It was deleted, so it is made again';
}

async function importOnce(site: Deployment, importedBy: string): Promise<true | undefined> {
  const { compiled, plan, dataverse } = site;
  const bound = [];
  for (const { logicalName } of plan.bot.connectionReferences) {
    const reference = await dataverse.connectionReference(logicalName);
    if (reference?.connectionid) bound.push(reference);
  }
  const before = site.claim.state?.importedBy;
  await note(site, { importedBy });
  try {
    const importId = await dataverse
      .startImport(compiled.outputs.get(SOLUTION) ?? new Uint8Array(), bound)
      .catch(async (error: unknown) => {
        if (error instanceof TenantError && error.isFinal) await note(site, { importedBy: before });
        throw error;
      });
    await note(site, { importId });
    const error = await awaitImport(site, importId);
    if (error === undefined) return true;
    throw new TenantError(`The import failed: ${asSentence(truncate(error, 400))}`);
  } catch (error) {
    if (error instanceof TenantError && BUSY.test(`${error.serviceCode} ${error.message}`)) return undefined;
    throw error;
  }
}

/** An import matches on schema names, so repeating one never makes a second agent. */
export async function importSolution(site: Deployment): Promise<string> {
  const { run, claim, plan, dataverse } = site;
  const { sent = [], owned = [] } = claim.state ?? {};
  const { userId } = await dataverse.whoAmI();
  await note(site, {
    sent: [...sent, plannedSnapshot(plan.bot)],
    owned: [...new Set([...owned, ...plan.bot.components.map(({ schemaName }) => schemaName)])],
  });
  await run.until('The import that was ahead of ours', () => importOnce(site, userId));
  const bot = await run.until('Provisioning', async () => {
    const found = await dataverse.botNamed(plan.bot.schemaName);
    if (!found)
      throw new TenantError('The import reported success, but the agent is not in the environment.');
    const problem = NOT_PROVISIONED[found.statuscode];
    if (problem) throw new TenantError(problem);
    return found.statuscode === PROVISIONED ? found : undefined;
  });
  await note(site, { botId: bot.botid });
  await noteAsOurs(site);
  await note(site, { sent: [plannedSnapshot(plan.bot)] });
  return bot.schemaname;
}
