import { type Action, isApi } from '../../authoring/actions.js';
import { builtInsOf } from '../../authoring/built-ins.js';
import { hideCredentials } from '../../authoring/links.js';
import type { Operation } from '../../authoring/openapi/reading.js';
import { SIGN_IN_LABELS } from '../../authoring/openapi/sign-in.js';
import { redactSecrets } from '../../authoring/secrets.js';
import { itemsOf, valueAt } from '../../base/path.js';
import { countOf, listOf, oneLine } from '../../base/text.js';
import { hostIn, type TargetAccess } from '../access.js';
import { importedExposures } from './imported-access.js';
import type { DeclarativeAgent } from './plan.js';

/** What cannot be undone comes first. */
const GRAVEST_FIRST = ['DELETE', 'PUT', 'PATCH', 'POST'];

const gravity = ({ method }: Operation): number => [...GRAVEST_FIRST, method].indexOf(method);

const operationsOf = ({ plan }: Action): Operation[] =>
  (plan?.functions ?? []).map(({ operation }) => operation);

/** Such as `; 3 changing data (1 DELETE and 2 POST)`. */
function writeCount(operations: Operation[]): string {
  const methods = operations
    .filter(({ writes }) => writes)
    .sort((a, b) => gravity(a) - gravity(b))
    .map(({ method }) => method);
  const counts = [...new Set(methods)].map(
    (method) => `${methods.filter((it) => it === method).length} ${method}`,
  );
  return methods.length > 0
    ? `; ${countOf(methods.length, 'operation')} changing data (${listOf(counts)})`
    : '';
}

function callOf(action: Action): string {
  const { name, plan, server, signIn, integration } = action;
  if (!plan && isApi(integration)) {
    const host = integration.serverUrl ? hostIn(integration.serverUrl) : 'the server in its description';
    return `${name}: an API at ${host}`;
  }
  const operations = operationsOf(action);
  const hosts = new Set((plan ? operations.map((it) => it.server) : [server]).map(hostIn));
  const kind = plan ? countOf(operations.length, 'operation') : 'an MCP server';
  return `${name}: ${kind} at ${[...hosts].join(', ')}, with ${SIGN_IN_LABELS[signIn]}${writeCount(operations)}`;
}

/** Of an action whose operations are not known. */
function assumedChanges({ name, integration }: Action): string {
  if (!isApi(integration)) return `${name}: whatever its tools allow. They are not known until it runs`;
  const chosen = integration.operations?.join(', ');
  return `${name}: not assessed, as its description was not read. Assume that ${chosen ? `these change data: ${chosen}` : 'all its operations change data'}`;
}

/** The method and path lead, since the wording is the requester's own. */
function operationLines(actions: Action[], writes: boolean): string[] {
  return actions
    .flatMap((action) => operationsOf(action).map((operation) => ({ name: action.name, operation })))
    .filter(({ operation }) => operation.writes === writes)
    .sort((a, b) => gravity(a.operation) - gravity(b.operation))
    .map(
      ({ name, operation: { id, method, path, summary } }) =>
        `${method} ${path} in ${name}: ${summary ? `${summary} (${id})` : id}`,
    );
}

function importedChanges({ brief, plan }: DeclarativeAgent): string[] {
  const { capabilities = [], agent } = brief.carried.declarative;
  const workers = itemsOf(valueAt(agent, ['worker_agents'])).length;
  return [
    ...plan.importedTools.flatMap(({ name, writing, areEffectsKnown }) => [
      ...(writing.length > 0 ? [`${name}: changes data with ${writing.join(', ')}`] : []),
      ...(areEffectsKnown ? [] : [`${name}: not assessed. Assume that its tools change data`]),
    ]),
    ...capabilities.flatMap(({ name }) =>
      name.endsWith('Actions') ? `The capability ${name} acts for the user` : [],
    ),
    ...(workers > 0
      ? [`Whatever the ${countOf(workers, 'agent')} that it hands requests to can change`]
      : []),
  ];
}

export function declarativeAccess(agent: DeclarativeAgent): TargetAccess {
  const { brief, plan } = agent;
  const changes = [
    ...importedChanges(agent),
    ...plan.actions.filter((action) => !action.plan).map(assumedChanges),
    ...operationLines(plan.actions, true),
  ];
  const exposures = importedExposures(brief, plan.importedTools);
  return {
    calls: [
      ...plan.actions.map(callOf),
      ...builtInsOf(brief).map(({ name, access }) => `${name}: ${access}`),
    ],
    reads: operationLines(plan.actions, false),
    changes,
    isDeclaredReadOnly: plan.actions.length > 0 && changes.length === 0,
    searchesOpenWeb: (brief.carried.declarative.capabilities ?? []).some(
      (each) => each.name === 'WebSearch' && itemsOf(valueAt(each, ['sites'])).length === 0,
    ),
    parts: [
      {
        kind: 'Imported files',
        items: (brief.carried.declarative.files ?? []).map(({ name }) => ({ name, details: [] })),
      },
    ],
    imported: exposures.map(({ summary }) => oneLine(hideCredentials(redactSecrets(summary)))),
    exposures,
  };
}
