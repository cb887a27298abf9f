import type { Actor } from '../../services/context.js';
import type { Services } from '../../services/index.js';
import type { Paging } from '../../services/paging.js';
import type { ResponseWriter } from './answers.js';
import type { Body } from './bodies.js';
import type { PATH_PARAMETERS, z } from './fields.js';

export const BASE_PATH = '/api/v1';

type NamesIn<Path> = Path extends `${string}{${infer Name}}${infer Rest}` ? Name | NamesIn<Rest> : never;
type Known = typeof PATH_PARAMETERS;
type ParametersIn<Path> = { [Name in NamesIn<Path> & keyof Known]: z.output<Known[Name]> };

/** A request that has been authenticated and parsed. The parameters of its path lie beside these. */
export interface RouteCall<Query, Input> {
  actor: Actor;
  query: Query;
  body: Input;
  /** What a list must fetch: one more than is shown, which tells whether there is a next page. */
  page: Paging;
  /** The id for what the request makes. A repeat under one idempotency key gets the same. */
  newId: string;
  ifMatch: string;
  /** False once the caller has gone or the server is stopping. */
  isOpen: () => boolean;
}

interface Definition<Path extends string, Query extends z.ZodRawShape, Input, Value> {
  /** The operation's id, which generated clients and Copilot use as the function's name. */
  id: string;
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  path: Path;
  summary: string;
  description?: string;
  /** An application may call it in its own name. Every other route needs a person. */
  forApplications?: true;
  needsIfMatch?: true;
  /** A POST that changes nothing, and so takes no idempotency key. */
  isSafe?: true;
  query?: Query;
  body?: Body<Input>;
  answer: ResponseWriter<Value>;
  handle(
    services: Services,
    call: RouteCall<z.output<z.ZodObject<Query>>, Input> & ParametersIn<Path>,
  ): Promise<NoInfer<Value>>;
}

export type Route = Definition<string, z.ZodRawShape, unknown, unknown>;

/** Types a handler by its route's path, query, body and answer. */
export function route<Path extends string, Query extends z.ZodRawShape, Input, Value>(
  definition: Definition<Path, Query, Input, Value>,
): Route {
  return definition as unknown as Route;
}

export const takesKey = ({ method, isSafe }: Route): boolean => method === 'post' && !isSafe;
