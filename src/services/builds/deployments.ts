import { UserError } from '../../base/errors.js';
import { withDecisions } from '../../brief/decisions.js';
import type { Brief } from '../../brief/schema/brief.js';
import { targetOf } from '../../targets/index.js';
import { studioPlanOf } from '../../targets/studio/index.js';
import type { Agents } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { followCatalog } from '../deploy/catalog/submit.js';
import { guardCatalog, guardEnvironment } from '../deploy/guard.js';
import type { Build } from '../records/build-record.js';
import { chooseDestination, type Destination, destinationsFor } from '../records/destination.js';
import type { GuardReport } from '../records/guard-report.js';
import type { Builds } from './builds.js';

export class Deployments {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
    private readonly builds: Builds,
  ) {}

  /** Where this agent can go. Package only is always there, and last. */
  destinations(brief: Brief): Destination[] {
    return destinationsFor(this.context.config, targetOf(withDecisions(brief)));
  }

  /** Runs the guard for the newest revision. It needs no approval, as it changes nothing. */
  async guard(actor: Actor, agentId: string, environmentName: string, quick: boolean): Promise<GuardReport> {
    const { config } = this.context;
    const draft = await this.agents.open(actor, agentId);
    if (draft.revision === 0) throw new UserError('not-found', 'I cannot find that agent.');
    const { agent } = await this.agents.review(draft);
    const environment = chooseDestination(config, agent.target, environmentName);
    if (environment.kind === 'package')
      throw new UserError('invalid-input', 'A package goes to no tenant, so there is nothing to check.');
    const request = { agentId, brief: agent.brief, quick };
    if (environment.kind === 'catalog') return guardCatalog(this.context, request, actor);
    return guardEnvironment(this.context, request, studioPlanOf(agent), environment);
  }

  /** Asks the catalog now, and asks the owner to sign in if that is needed first. */
  async refresh(actor: Actor, buildId: string): Promise<Build> {
    const { config, userTokens } = this.context;
    const isSignedIn = await followCatalog(this.context, await this.builds.view(actor, buildId));
    if (!isSignedIn && config.oauthConnection) await userTokens.ask(actor, config.oauthConnection);
    return this.builds.record(buildId);
  }
}
