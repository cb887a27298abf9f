import type { UserError } from '../../base/errors.js';
import { TenantError } from '../../clients/tenant-http.js';

/** A failure that knows its own remedy. */
export class Obstacle extends TenantError {
  constructor(
    message: string,
    readonly remedy: string,
  ) {
    super(message);
  }
}

const BY_WORDS: [sign: RegExp, advice: string][] = [
  [
    /VersionAlreadyExists/,
    'The catalog has seen this version. Type “build” and the agent’s name to make a newer one.',
  ],
  [
    /AppDefinitionAlreadyExists/,
    'The catalog has an app with this id that it does not show you. Ask a Teams administrator whose it is.',
  ],
  [/UnableToParseTeamsAppManifest/, 'Download the package and validate it in the Teams Developer Portal.'],
  [/licen[cs]e/i, 'Ask an administrator to give the environment Copilot Studio capacity.'],
  [
    /\bDLP\b|data (?:loss|polic)/i,
    'A data policy forbids a connector, source or channel of this agent. Remove it, or ask an administrator to allow it.',
  ],
  [
    /missing dependenc/i,
    'Put the flows, connectors and agents that it uses in the environment first, then try again.',
  ],
  [
    /ConnectionAuthorizationFailed/,
    'In Power Apps, share the tool’s connection with Agentwright’s application user, then try again.',
  ],
  [
    /connection ?reference/i,
    'Open the solution’s connection references in Power Apps, give each a working connection, then try again.',
  ],
  [
    /power ?fx|expression|identifier not recogni[sz]ed/i,
    'Open the agent’s topics in Copilot Studio to see the faulty formula, then correct it here.',
  ],
];

const BY_STATUS: Record<number, string> = {
  401: 'Ask an administrator to check Agentwright’s sign-in (in local mode, run “az login”), then try again.',
  403: 'Ask an administrator for the permission: docs/tenant.md lists what is needed. Then try again.',
  412: 'Someone changed the agent during the build. Try again to see what they changed.',
  429: 'The service is limiting calls. Try again in five minutes.',
};

/** What would unblock a failure, in plain words. */
export function adviceFor(error: UserError): string {
  if (error instanceof Obstacle) return error.remedy;
  const { status = 0, serviceCode = '' } = error instanceof TenantError ? error : {};
  return (
    BY_STATUS[status] ??
    BY_WORDS.find(([sign]) => sign.test(`${serviceCode} ${error.message}`))?.[1] ??
    'Try again. If it fails in the same way, give this message to an administrator.'
  );
}
