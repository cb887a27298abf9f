import { type Action, actionsOf, isApi, writingOperations } from '../../../authoring/actions.js';
import { builtInsOf } from '../../../authoring/built-ins.js';
import type { Materials } from '../../../authoring/materials.js';
import type { Operation } from '../../../authoring/openapi/reading.js';
import { SIGN_IN_LABELS } from '../../../authoring/openapi/sign-in.js';
import { countOf, listOf } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { clip } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { bullets, hostIn, wholeItems } from './fact-lines.js';

const WRITES_SHOWN = 12;
/** What cannot be undone comes first. */
const GRAVEST_FIRST = ['DELETE', 'PUT', 'PATCH', 'POST'];

const gravity = ({ method }: Operation): number => [...GRAVEST_FIRST, method].indexOf(method);
const nameOf = ({ name }: Action): string => clip(name, 50);

function reachOf(action: Action): string {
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
    const chosen = integration.operations?.map((name) => clip(name, 60));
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

function changesOf(actions: Action[], writing: ReturnType<typeof writingOperations>): string[] {
  const writes = writing.toSorted((a, b) => gravity(a.operation) - gravity(b.operation));
  // The method and path lead, since the wording is the requester's own.
  const listed = writes
    .slice(0, WRITES_SHOWN)
    .map(
      ({ action, operation: { method, path, summary } }) =>
        `${method} ${clip(path, 100)} in ${clip(action, 50)}: ${clip(summary, 80)}`,
    );
  const hidden = writes.length - listed.length;
  const isCut = hidden > 0;
  const totals = actions.filter(({ plan }) => isCut || !plan).flatMap(totalOf);
  const all = [
    ...totals,
    ...listed,
    ...(isCut ? [`… and ${hidden} more, counted above but not listed`] : []),
  ];
  return all.length > 0 ? all : ['Nothing: every operation is declared to only read'];
}

/** What a declarative agent's actions reach and can change. */
export function actionFacts(brief: Brief, materials: Materials): Element[] {
  const actions = actionsOf(brief, materials);
  const builtIns = builtInsOf(brief).map(({ name, reach }) => `${name}: ${reach}`);
  return [
    ...bullets('What it calls on', [...actions.map(reachOf), ...builtIns], 15),
    ...(actions.length > 0
      ? bullets('What it can change', changesOf(actions, writingOperations(brief, materials)), 23)
      : []),
  ];
}
