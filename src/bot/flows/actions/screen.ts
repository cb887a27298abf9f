import { createHash } from 'node:crypto';
import { isApi } from '../../../authoring/actions.js';
import { type ApiPlan, planApi } from '../../../authoring/openapi/plan.js';
import type { ApiReading } from '../../../authoring/openapi/reading.js';
import { UserError } from '../../../base/errors.js';
import type { Path } from '../../../base/path.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import { readApi } from '../../../files/api-descriptions.js';
import type { StepContext } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';

export const ACTIONS_STEP = 'actions';
/** Their rows are long. */
export const ACTIONS_A_PAGE = 6;
export const INTEGRATIONS = ['integrations'];

/** The cards of the Actions step, as `params.screen` names them. */
export type ScreenName =
  | 'add-api'
  | 'add-server'
  | 'built-ins'
  | 'action'
  | 'operations'
  | 'details'
  | 'function'
  | 'preview'
  | 'replace'
  | 'imported';

/** The integration that a card is about. */
export interface Opened {
  key: string;
  path: Path;
  integration: Integration;
  name: string;
  /** Absent for an MCP server, and when there is a `problem`. */
  plan: ApiPlan | undefined;
  problem: string | undefined;
}

export type OpenedApi = Opened & { plan: ApiPlan };

export const HOME: StepLocation = { step: ACTIONS_STEP };

export function screenLocation(
  screen: ScreenName,
  action?: string,
  params: Record<string, string> = {},
): StepLocation {
  return { step: ACTIONS_STEP, params: { screen, ...(action !== undefined && { action }), ...params } };
}

/** Names an integration on a card. Unlike its position, it survives the removal of another. */
export function keyAt(integrations: readonly Integration[], index: number): string {
  const sources = integrations.map(({ spec, url, name }) => spec ?? url ?? name ?? '');
  const source = sources[index] ?? '';
  const repeat = sources.slice(0, index).filter((other) => other === source).length;
  return createHash('sha256').update(`${repeat} ${source}`).digest('base64url').slice(0, 12);
}

export async function readUpload(
  { turn: { services, actor }, draft }: StepContext,
  id = '',
): Promise<ApiReading> {
  try {
    return await readApi(await services.uploads.open(actor, draft.id, id));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { operationIds: [], problem: error.message };
  }
}

export async function openAt(at: StepContext, index: number): Promise<Opened | undefined> {
  const { integrations } = at.brief;
  const integration = integrations[index];
  if (!integration) return undefined;
  const { api, problem } = isApi(integration) ? await readUpload(at, integration.spec) : ({} as ApiReading);
  return {
    key: keyAt(integrations, index),
    path: [...INTEGRATIONS, index],
    integration,
    name: [integration.name, api?.title].find(Boolean) ?? 'Unnamed',
    plan: api && planApi(api, integration),
    problem,
  };
}

export async function openByKey(at: StepContext, key: string | undefined): Promise<Opened | undefined> {
  const { integrations } = at.brief;
  if (key === undefined) return undefined;
  return openAt(
    at,
    integrations.findIndex((_, index) => keyAt(integrations, index) === key),
  );
}
