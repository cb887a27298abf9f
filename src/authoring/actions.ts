import { isBlank, oneLine, truncate } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Integration } from '../brief/schema/integrations.js';
import { entriesInScope } from '../brief/scope.js';
import type { Materials } from './materials.js';
import { type ApiPlan, planApi } from './openapi/plan.js';
import type { Api } from './openapi/reading.js';
import { hostOf } from './openapi/response.js';
import type { SignInKind } from './openapi/sign-in.js';

/** An integration that becomes a plugin of a declarative agent. */
export interface Action {
  /** Its position in `integrations`. */
  index: number;
  integration: Integration;
  name: string;
  /** Absent for an MCP server, and when the description could not be read. */
  plan: ApiPlan | undefined;
  signIn: SignInKind;
  /** The address that the sign-in must be registered for. */
  server: string | undefined;
}

const NAME_LIMIT = 100;

export function isApi({ type, spec }: Integration): boolean {
  return type === 'openapi' || (type === undefined && !isBlank(spec));
}

/** The opening of an API's own description, where it has one. */
export function suggestedPurpose({ description }: Api): string {
  return truncate(
    description
      .slice(0, 400)
      .split(/(?<=[.!?]) /, 2)
      .join(' '),
    300,
  );
}

export function actionsOf(brief: Brief, { apis }: Materials): Action[] {
  return entriesInScope(brief.integrations).flatMap(([index, integration]): Action[] => {
    const { type, spec = '', url = '', referenceId } = integration;
    const named = (fallback = ''): string =>
      truncate(oneLine(integration.name ?? '') || fallback || 'API', NAME_LIMIT);
    if (type === 'mcp' && !isBlank(url)) {
      const signIn = integration.signIn ?? (isBlank(referenceId) ? 'none' : 'oauth');
      return [
        {
          index,
          integration,
          name: named(hostOf(url.trim())[0]),
          plan: undefined,
          signIn,
          server: url.trim(),
        },
      ];
    }
    if (!isApi(integration)) return [];
    const api = apis.get(spec)?.api;
    const plan = api && planApi(api, integration);
    const main = (plan?.functions.find(({ operation }) => operation.signIn.scheme) ?? plan?.functions[0])
      ?.operation;
    return [
      {
        index,
        integration,
        name: named(api?.title),
        plan,
        signIn: main?.signIn.kind ?? 'none',
        server: main?.server,
      },
    ];
  });
}
