import { type Action, isApi } from '../../authoring/actions.js';
import { builtInsOf } from '../../authoring/built-ins.js';
import { hideCredentials } from '../../authoring/links.js';
import type { Operation } from '../../authoring/openapi/reading.js';
import { SIGN_IN_LABELS } from '../../authoring/openapi/sign-in.js';
import { redactSecrets } from '../../authoring/secrets.js';
import { itemsOf, valueAt } from '../../base/path.js';
import { countOf, listOf, oneLine, wholeItems } from '../../base/text.js';
import { hostIn, short, type TargetAccess } from '../access.js';
import { importedExposures } from './imported-access.js';
import type { DeclarativeAgent } from './plan.js';

const WRITES_SHOWN = 12;
/** What cannot be undone comes first. */
const GRAVEST_FIRST = ['DELETE', 'PUT', 'PATCH', 'POST'];

const gravity = ({ method }: Operation): number => [...GRAVEST_FIRST, method].indexOf(method);
const nameOf = ({ name }: Action): string => short(name, 50);

function callOf(action: Action): string {
  const { plan, server, signIn, integration } = action;
  if (!plan && isApi(integration)) {
    const host = integration.serverUrl ? hostIn(integration.serverUrl) : 'the server in its description';
    return `${nameOf(action)}: an API at ${host}`;
  }
  const servers = plan?.functions.map(({ operation }) => operation.server) ?? [server];
  const kind = plan ? countOf(plan.functions.length, 'operation') : 'an MCP server';
  return `${nameOf(action)}: ${kind} at ${wholeItems([...new Set(servers.map(hostIn))], 260)}, with ${SIGN_IN_LABELS[signIn]}`;
}

function writesOf({ plan }: Action): Operation[] {
  return (plan?.functions ?? []).map(({ operation }) => operation).filter(({ writes }) => writes);
}

/** One line that accounts for all of an action's changes, however many are then listed. */
function totalOf(action: Action): string[] {
  const { plan, integration } = action;
  if (!isApi(integration))
    return [`${nameOf(action)}: whatever its tools allow. They are not known until it runs`];
  if (!plan) {
    const chosen = integration.operations?.map((name) => short(name, 60));
    return [
      `${nameOf(action)}: not assessed, as its description was not read. Assume that ${chosen ? `these change data: ${wholeItems(chosen, 200)}` : 'all its operations change data'}`,
    ];
  }
  const methods = writesOf(action)
    .sort((a, b) => gravity(a) - gravity(b))
    .map(({ method }) => method);
  const counts = [...new Set(methods)].map(
    (method) => `${methods.filter((it) => it === method).length} ${method}`,
  );
  return methods.length === 0
    ? []
    : [`${nameOf(action)}: ${countOf(methods.length, 'operation')} changing data (${listOf(counts)})`];
}

function changesOf(actions: Action[]): string[] {
  const writes = actions
    .flatMap((action) => writesOf(action).map((operation) => ({ action: action.name, operation })))
    .sort((a, b) => gravity(a.operation) - gravity(b.operation));
  // The method and path lead, since the wording is the requester's own.
  const listed = writes
    .slice(0, WRITES_SHOWN)
    .map(
      ({ action, operation: { method, path, summary } }) =>
        `${method} ${short(path, 100)} in ${short(action, 50)}: ${short(summary, 80)}`,
    );
  const hidden = writes.length - listed.length;
  const isCut = hidden > 0;
  const totals = actions.filter(({ plan }) => isCut || !plan).flatMap(totalOf);
  return [...totals, ...listed, ...(isCut ? [`… and ${hidden} more, counted above but not listed`] : [])];
}

function importedChanges({ brief, plan }: DeclarativeAgent): string[] {
  const { capabilities = [], agent } = brief.carried.declarative;
  const workers = itemsOf(valueAt(agent, ['worker_agents'])).length;
  return [
    ...plan.importedTools.flatMap(({ name, writing, areEffectsKnown }) => [
      ...(writing.length > 0 ? [`${short(name, 50)}: changes data with ${wholeItems(writing, 260)}`] : []),
      ...(areEffectsKnown ? [] : [`${short(name, 50)}: not assessed. Assume that its tools change data`]),
    ]),
    ...capabilities.flatMap(({ name }) =>
      name.endsWith('Actions') ? `The capability ${short(name, 50)} acts for the user` : [],
    ),
    ...(workers > 0
      ? [`Whatever the ${countOf(workers, 'agent')} that it hands requests to can change`]
      : []),
  ];
}

export function declarativeAccess(agent: DeclarativeAgent): TargetAccess {
  const { brief, plan } = agent;
  const changes = [...importedChanges(agent), ...changesOf(plan.actions)];
  const exposures = importedExposures(brief, plan.importedTools);
  return {
    calls: [
      ...plan.actions.map(callOf),
      ...builtInsOf(brief).map(({ name, access }) => `${name}: ${access}`),
    ],
    changes,
    isDeclaredReadOnly: plan.actions.length > 0 && changes.length === 0,
    searchesOpenWeb: (brief.carried.declarative.capabilities ?? []).some(
      (each) => each.name === 'WebSearch' && itemsOf(valueAt(each, ['sites'])).length === 0,
    ),
    parts: [],
    imported: exposures.map(({ summary }) => oneLine(hideCredentials(redactSecrets(summary)))),
    exposures,
  };
}
