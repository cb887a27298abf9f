import { v5 as uuidFromName } from 'uuid';
import { composeInstructions } from '../authoring/instructions/compose.js';
import { type Materials, NO_MATERIALS } from '../authoring/materials.js';
import { withoutSecrets } from '../authoring/secrets.js';
import { sourceLabel } from '../authoring/sources.js';
import { oncePer } from '../base/once.js';
import { oneLine } from '../base/text.js';
import { withDecisions } from '../brief/decisions.js';
import {
  DEFAULT_PUBLISHER,
  DEFAULT_PUBLISHER_PREFIX,
  type Publisher,
  publisherOf,
} from '../brief/publisher.js';
import type { Brief } from '../brief/schema/brief.js';
import { deferred, type Phased } from '../brief/scope.js';
import type { DataAccess } from '../checks/subject.js';
import { accessOf } from '../targets/access.js';
import { targetOf } from '../targets/index.js';
import type { ResolvedAgent } from '../targets/target.js';

export interface ResolveOptions {
  /** What was learned from the files that the brief names. */
  materials?: Materials;
  /** For the fields that the brief's own publisher lacks. */
  publisher?: Publisher;
  publisherPrefix?: string;
  /** Used when the brief names none. With neither, the id follows from the agent's name. */
  appId?: string | undefined;
}

// Changing this would give every agent a new identity in the catalogs that already hold it.
const APP_ID_NAMESPACE = '7d0f4c5e-2a9b-4e31-9c68-5b1f0a3d8e42';

function deferredItems(brief: Brief): ResolvedAgent['deferred'] {
  const named = (
    kind: string,
    items: readonly (Phased & { name?: string | undefined })[],
  ): ResolvedAgent['deferred'] => deferred(items).map(({ name = '' }) => ({ kind, name }));
  return [
    ...named('Task', brief.capabilities),
    ...deferred(brief.knowledge).map((source) => ({ kind: 'Knowledge', name: sourceLabel(source) })),
    ...named('Tool', brief.integrations),
    ...named('Topic', brief.conversations.topics),
    ...named('Specialist', brief.architecture.children),
  ];
}

const accessOfAgent = oncePer((agent: ResolvedAgent) => accessOf(agent, agent.target.access(agent)));

// On demand: most presses have neither a policy nor an approver to read it. One getter serves every agent, since a
// getter of its own would keep each one alive until V8 next collects its old objects.
const ACCESS = {
  enumerable: true,
  get(this: ResolvedAgent): DataAccess {
    return accessOfAgent(this);
  },
};

/** For a brief whose decisions are applied already, as they must be before its files can be read. */
export function resolveDecided(brief: Brief, options: ResolveOptions): ResolvedAgent {
  const target = targetOf(brief);
  const parts = target.builtParts(brief);
  const unplanned = {
    brief,
    target,
    parts,
    instructions: composeInstructions({ brief, target, parts }),
    materials: options.materials ?? NO_MATERIALS,
    publisher: publisherOf(brief, options.publisher ?? DEFAULT_PUBLISHER),
    publisherPrefix: options.publisherPrefix ?? DEFAULT_PUBLISHER_PREFIX,
    appId:
      brief.appId ?? options.appId ?? uuidFromName(Buffer.from(oneLine(brief.agent.name)), APP_ID_NAMESPACE),
  };
  const plan = target.plan(unplanned);
  const agent = { ...unplanned, plan, instructions: plan.instructions, deferred: deferredItems(brief) };
  return Object.defineProperty(agent, 'access', ACCESS) as ResolvedAgent;
}

export function resolveAgent(brief: Brief, options: ResolveOptions = {}): ResolvedAgent {
  return resolveDecided(withDecisions(brief), options);
}

/** The agent itself, unless its brief holds a secret. */
export function secretFree(agent: ResolvedAgent): ResolvedAgent {
  const { clean, places } = withoutSecrets(agent.brief);
  return places.length > 0 ? resolveDecided(clean as Brief, agent) : agent;
}
