import type { Model } from '../clients/model.js';
import type { Timing } from '../settings/timing.js';
import { Agents } from './agents.js';
import { Callers } from './api/callers.js';
import { Approvals } from './approvals/approvals.js';
import { Assistant } from './assistant.js';
import { Builds } from './builds/builds.js';
import { Deployments } from './builds/deployments.js';
import { Chats } from './chats.js';
import type { ServiceContext } from './context.js';
import { Downloads } from './downloads/downloads.js';
import { Drive } from './downloads/drive.js';
import { Health } from './operations/health.js';
import { Search } from './search/search.js';
import { History } from './sharing/history.js';
import { Sharing } from './sharing/sharing.js';
import type { SignedLinks } from './signed-links.js';
import { loadTemplates, type Template } from './templates.js';
import { Fixes } from './testing/fixes.js';
import { Learnings } from './testing/learnings.js';
import { ManualResults } from './testing/manual-results.js';
import { TestRuns } from './testing/runs.js';
import { Uploads } from './uploads/uploads.js';

/** The use cases, as the bot and the API are handed them. */
export interface Services {
  agents: Agents;
  approvals: Approvals;
  assistant: Assistant;
  builds: Builds;
  callers: Callers;
  chats: Chats;
  deployments: Deployments;
  downloads: Downloads;
  drive: Drive;
  fixes: Fixes;
  health: Health;
  history: History;
  learnings: Learnings;
  links: SignedLinks;
  manualResults: ManualResults;
  model: Model | undefined;
  search: Search;
  sharing: Sharing;
  templates: readonly Template[];
  testRuns: TestRuns;
  timing: Timing;
  uploads: Uploads;
}

export function createServices(context: ServiceContext, links: SignedLinks): Services {
  const agents = new Agents(context);
  const builds = new Builds(context);
  const downloads = new Downloads(context, links);
  return {
    agents,
    approvals: new Approvals(context, agents, builds),
    assistant: new Assistant(context, agents),
    builds,
    callers: new Callers(context),
    chats: new Chats(context),
    deployments: new Deployments(context, agents, builds),
    downloads,
    drive: new Drive(context, downloads),
    fixes: new Fixes(context, agents),
    health: new Health(context),
    history: new History(context, links),
    learnings: new Learnings(context, agents),
    links,
    manualResults: new ManualResults(context, agents),
    model: context.model,
    search: new Search(context),
    sharing: new Sharing(context, agents),
    templates: loadTemplates(),
    testRuns: new TestRuns(context, agents),
    timing: context.timing,
    uploads: new Uploads(context, links),
  };
}
