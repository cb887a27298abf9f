import { Dataverse } from '../clients/dataverse.js';
import { Graph } from '../clients/graph.js';
import type { ServiceContext } from './context.js';

export function dataverseAt(
  { appTokens, timing }: ServiceContext,
  url: string,
  signal?: AbortSignal,
): Dataverse {
  return new Dataverse(url, { token: async () => (await appTokens.for(url)).token, timing, signal });
}

/** As the person whose token is given, or else as the server. */
export function graphAs(
  { appTokens, timing, config }: ServiceContext,
  userToken?: string,
  signal?: AbortSignal,
): Graph {
  const token = async (): Promise<string> => userToken ?? (await appTokens.for(config.graphUrl)).token;
  return new Graph(config.graphUrl, { token, timing, signal });
}
