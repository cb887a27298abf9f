import { isApi } from '../../../authoring/actions.js';
import { operationNamed } from '../../../authoring/openapi/plan.js';
import type { Api, Operation } from '../../../authoring/openapi/reading.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { countOf, quote, someOf, truncate } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { sameText } from '../../core/lists/typed-items.js';
import { type StepContext, caution, done, type StepOutcome } from '../../core/steps/step.js';
import { keyAt, INTEGRATIONS, openAt, type Opened, screenLocation } from './screen.js';

/** A description that has been stored and read. */
export interface Description {
  id: string;
  api: Api;
}

/** Copilot chooses less well among more functions than this, so a larger API starts with nothing ticked. */
const SMALL_API = 10;

export function freeName({ integrations }: Brief, wanted: string): string {
  const base = truncate(redactSecrets(wanted), 90) || 'API';
  let name = base;
  for (let count = 2; integrations.some((other) => sameText(other.name, name)); count++)
    name = `${base} ${count}`;
  return name;
}

export function addApi({ brief }: StepContext, { id, api }: Description): StepOutcome {
  const usable = api.operations.filter(({ unsupported }) => !unsupported);
  const ticked = usable.length > SMALL_API ? [] : usable.filter(({ writes }) => !writes);
  const name = freeName(brief, api.title);
  const added = { name, type: 'openapi' as const, spec: id, operations: ticked.map((each) => each.id) };
  return {
    edits: [append(INTEGRATIONS, added)],
    notice: done(
      `Added ${quote(name)}, which has ${countOf(api.operations.length, 'operation')}. ${ticked.length > 0 ? 'I ticked those that only read.' : 'Nothing is ticked yet.'}`,
    ),
    to: screenLocation('operations', keyAt([...brief.integrations, added], brief.integrations.length)),
  };
}

/** Adds a description, or asks first when the agent has an API of the same title. */
export async function offerApi(at: StepContext, description: Description): Promise<StepOutcome> {
  for (const [index, integration] of at.brief.integrations.entries()) {
    const opened = isApi(integration) ? await openAt(at, index) : undefined;
    if (opened && sameText(opened.plan?.api.title ?? opened.name, description.api.title))
      return { to: screenLocation('replace', opened.key, { file: description.id }) };
  }
  return addApi(at, description);
}

const callOf = ({ method, path, server = '', signIn }: Operation): string =>
  [method, server, path, signIn.kind].join(' ');

/** Keeps the ticks and wording that still apply, ticks nothing new, and says what differs. */
export function replaceApi({ brief }: StepContext, opened: Opened, { id, api }: Description): StepOutcome {
  const { integration, path, plan } = opened;
  const chosen = integration.operations ?? plan?.functions.map(({ name }) => name);
  const before = (name: string): Operation | undefined => plan && operationNamed(plan.api, name);
  const kept: string[] = [];
  const lost: string[] = [];
  const altered: string[] = [];
  for (const name of chosen ?? []) {
    const [was, now] = [before(name), operationNamed(api, name)];
    // Leave to read is not leave to write.
    const isKept = now && !now.unsupported && !(now.writes && was?.writes === false);
    (isKept ? kept : lost).push(name);
    if (isKept && was && callOf(was) !== callOf(now)) altered.push(name);
  }
  const fresh = plan ? api.operations.filter((operation) => !before(operation.id)).length : 0;
  const named = (names: string[]): string => someOf(names.map((name) => quote(name)));
  const cautions = [
    ...(lost.length > 0 ? [`Unticked, because gone, unsupported or now changing data: ${named(lost)}.`] : []),
    ...(altered.length > 0
      ? [`The address, method or sign-in is different for ${named(altered)}. Check any reference id.`]
      : []),
  ];
  const lines = [
    `Replaced the description, and kept ${countOf(kept.length, 'ticked operation')}.`,
    ...(fresh > 0 ? [`It has ${countOf(fresh, 'new operation')}, not ticked.`] : []),
  ];
  const index = Number(path[1]);
  const functions = integration.functions?.filter(({ name }) => operationNamed(api, name));
  return {
    edits: [set(path, { ...integration, spec: id, operations: kept, functions })],
    notice: cautions.length > 0 ? caution(...lines, ...cautions) : done(...lines),
    to: screenLocation(
      kept.length > 0 ? 'action' : 'operations',
      keyAt(brief.integrations.with(index, { ...integration, spec: id }), index),
    ),
  };
}
