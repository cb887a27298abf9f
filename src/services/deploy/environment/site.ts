import type { BotRow, Dataverse } from '../../../clients/dataverse.js';
import type { Compiled } from '../../../engine/package.js';
import type { StudioPlan } from '../../../targets/studio/plan/plan.js';
import { Obstacle } from '../advice.js';
import type { BuildRun } from '../build-run.js';
import type { Claim } from '../claim.js';
import { type Footprint, liveSnapshot } from './drift.js';

/** What the steps of one deployment work with. */
export interface Deployment {
  run: BuildRun;
  compiled: Compiled;
  plan: StudioPlan;
  dataverse: Dataverse;
  claim: Claim<Footprint>;
  environmentId: string;
  /** Why a part could not be put right, by schema name. */
  errors: Map<string, string>;
}

export function note({ claim }: Deployment, changes: Partial<Footprint>): Promise<void> {
  return claim.save({ seen: {}, sent: [], owned: [], ...claim.state, ...changes });
}

export async function ourBot({ dataverse, claim }: Deployment): Promise<BotRow> {
  const botId = claim.state?.botId;
  const bot = botId === undefined ? undefined : await dataverse.bot(botId);
  if (bot) return bot;
  throw new Obstacle('The agent was deleted during the build.', 'Try again, and it is made anew.');
}

/** Takes the agent as it stands for our own work, so that only later edits count as drift. */
export async function noteAsOurs(site: Deployment): Promise<void> {
  const bot = await ourBot(site);
  await note(site, {
    seen: liveSnapshot(bot, await site.dataverse.components(bot.botid)),
    importedBy: undefined,
  });
}

export function portalUrl(environmentId: string, botId: string): string {
  return `https://copilotstudio.microsoft.com/environments/${environmentId}/bots/${botId}/overview`;
}
