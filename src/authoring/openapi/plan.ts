import { oncePer } from '../../base/once.js';
import type { Json } from '../../base/path.js';
import { placeholdersIn } from '../../base/placeholders.js';
import { asSentence, capitalise, isBlank, oneLine, truncate } from '../../base/text.js';
import type { Integration } from '../../brief/schema/integrations.js';
import { wordsOf } from '../routing/terms.js';
import { parametersOf } from './inputs.js';
import type { Api, Operation, Parameter } from './reading.js';
import { responseCard, type ResponseCard } from './response.js';
import { awkwardShapes } from './shapes.js';
import { isBearer, type SignIn } from './sign-in.js';
import { trimApi } from './trim.js';

/** Well inside the 4,000 characters that Microsoft allows any text of a manifest. */
const FUNCTION_DESCRIPTION_LIMIT = 1000;
const PLANS_KEPT = 8;

export interface PlannedFunction {
  name: string;
  description: string;
  /** False when the description had to be made from its name. */
  isDescribed: boolean;
  /** With the brief's server address, sign-in and description in place of its own. */
  operation: Operation;
  parameters: Parameter[];
  shapes: string[];
  card: ResponseCard | undefined;
}

/** What one `openapi` integration builds into. The rules and the build read the same plan. */
export interface ApiPlan {
  api: Api;
  functions: PlannedFunction[];
  /** Chosen, but not built. */
  unsupported: Operation[];
  document: Json;
  placeholders: string[];
}

const indexOf = oncePer(
  ({ operations }: Api) =>
    new Map([
      ...operations.map((it) => [it.givenId, it] as const).reverse(),
      ...operations.map((it) => [it.id, it] as const),
    ]),
);

/** An operation by its function's name, or by the id that the description gives it. */
export const operationNamed = (api: Api, name = ''): Operation | undefined => indexOf(api).get(name.trim());

function signInFor(offered: SignIn, { signIn, referenceId }: Integration): SignIn {
  if (offered.isOptional && (signIn === 'none' || (!signIn && isBlank(referenceId)))) return { kind: 'none' };
  return signIn === 'oauth' && isBearer(offered) ? { ...offered, kind: 'oauth' } : offered;
}

function makePlan(api: Api, integration: Integration): ApiPlan {
  const { operations: names, serverUrl = '', functions: overrides = [] } = integration;
  const chosen = names
    ? [...new Set(names.flatMap((name) => operationNamed(api, name) ?? []))]
    : api.operations;
  const written = new Map(
    overrides.map(({ name, description = '' }) => [operationNamed(api, name), oneLine(description)]),
  );
  const functions = chosen
    .filter(({ unsupported }) => !unsupported)
    .map((source): PlannedFunction => {
      const own = written.get(source) ?? '';
      const stated = own || source.summary;
      const description = truncate(
        stated || asSentence(capitalise(wordsOf(source.id).join(' ') || source.id)),
        FUNCTION_DESCRIPTION_LIMIT,
      );
      const { summary, ...definition } = source.definition;
      const operation = {
        ...source,
        definition: own === '' ? source.definition : definition,
        summary: description,
        server: serverUrl.trim() || source.server,
        signIn: signInFor(source.signIn, integration),
      };
      return {
        name: source.id,
        description,
        isDescribed: stated !== '',
        operation,
        parameters: parametersOf(api, operation),
        shapes: awkwardShapes(api, operation),
        card: responseCard(api, operation),
      };
    });
  const document = trimApi(
    api,
    functions.map(({ operation }) => operation),
  );
  const unsupported = chosen.filter((operation) => operation.unsupported);
  return { api, functions, unsupported, document, placeholders: placeholdersIn(JSON.stringify(document)) };
}

const plans = new WeakMap<Api, Map<string, ApiPlan>>();

/** Remembered, because a brief is checked again at every press and a description can be very large. */
export function planApi(api: Api, integration: Integration): ApiPlan {
  const { operations, serverUrl, functions, signIn, referenceId } = integration;
  const key = JSON.stringify([operations, serverUrl, functions, signIn, isBlank(referenceId)]);
  const kept = plans.get(api) ?? new Map<string, ApiPlan>();
  const plan = kept.get(key) ?? makePlan(api, integration);
  plans.set(api, kept.set(key, plan));
  for (const oldest of kept.keys()) if (kept.size > PLANS_KEPT) kept.delete(oldest);
  return plan;
}
