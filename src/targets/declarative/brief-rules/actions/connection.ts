import type { Action } from '../../../../authoring/actions.js';
import { hideCredentials } from '../../../../authoring/links.js';
import { referenceIdHelp, SIGN_IN_LABELS } from '../../../../authoring/openapi/sign-in.js';
import { placeholdersIn } from '../../../../base/placeholders.js';
import { isBlank, quote, someOf } from '../../../../base/text.js';
import { remove } from '../../../../brief/edits.js';
import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';
import { actionRule } from './action-rule.js';

export const ISSUED_SECRET = /^(?:bearer |sk[-_]|gh[pousr]_|xox[bp]-|eyJ[\w-]+\.)|^[\w.~-]{3}\dQ~/i;
const HOST_NAME = /^(?:\*\.)?(?:[a-z\d-]{1,63}\.){1,10}[a-z\d-]{2,63}$/i;

/** What is wrong with a server's address, as a clause. A placeholder has a finding of its own. */
export function serverDefect(address: string | undefined): string | undefined {
  if (address === undefined || address === '') return 'is not given';
  if (placeholdersIn(address).length > 0) return undefined;
  if (/^[a-z]+:\/\/[^/]*@/i.test(address)) return 'holds a user name or password';
  if (/^http:/i.test(address)) return `is ${quote(address)}, which is not HTTPS`;
  if (!/^https:\/\/[^\s{}]+$/i.test(address) || !URL.canParse(address))
    return `is ${quote(address)}, which is not a whole address`;
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(new URL(address).hostname)
    ? `is ${quote(address)}, which only your own computer can reach`
    : undefined;
}

const schemesOf = ({ plan }: Action): Map<string, unknown> =>
  new Map(
    plan?.functions.flatMap(
      ({
        operation: {
          signIn: { scheme },
        },
      }) => (scheme ? [[scheme.name, scheme.definition.in] as const] : []),
    ),
  );

export const connectionRules: Rule<DeclarativeAgent>[] = [
  actionRule(
    {
      id: 'action-server',
      severity: 'error',
      title: 'A server’s address is missing, relative or not HTTPS',
      why: 'Copilot calls only whole HTTPS addresses, from Microsoft’s network.',
    },
    function* ({ name, plan, server, integration: { type } }, at) {
      const addresses =
        type === 'mcp' ? [server] : new Set(plan?.functions.map(({ operation }) => operation.server));
      for (const address of addresses) {
        const defect = serverDefect(address);
        if (defect)
          yield {
            path: at(type === 'mcp' ? 'url' : 'serverUrl'),
            subject: hideCredentials(address ?? ''),
            message: `The server address of ${quote(name)} ${defect}. Give its public address, starting with https://.`,
          };
      }
    },
  ),
  actionRule(
    {
      id: 'action-reference-missing',
      severity: 'warning',
      blocksBuild: true,
      title: 'An action needs sign-in but has no reference id',
      why: 'Copilot finds the sign-in’s settings by that id, which only your tenant can issue.',
    },
    function* ({ name, signIn, server, integration }, at) {
      if (signIn === 'none' || !isBlank(integration.referenceId)) return;
      yield {
        path: at('referenceId'),
        message: `${quote(name)} needs ${SIGN_IN_LABELS[signIn]}, and so a reference id. ${referenceIdHelp(signIn, serverDefect(server) ? undefined : server)}`,
      };
    },
  ),
  actionRule(
    {
      id: 'action-reference-secret',
      severity: 'error',
      title: 'A reference id looks like a secret',
      why: 'Everyone who gets the package can read it.',
    },
    function* ({ name, integration: { referenceId = '' } }, at) {
      if (!ISSUED_SECRET.test(referenceId.trim())) return;
      yield {
        path: at('referenceId'),
        message: `The reference id of ${quote(name)} looks like a key or a token. Remove it, have that secret replaced, and give the registration’s id.`,
        fix: { title: 'Remove it', edits: [remove(at('referenceId'))] },
      };
    },
  ),
  actionRule(
    {
      id: 'action-sign-in-mismatch',
      severity: 'warning',
      title: 'The brief and the API disagree about sign-in',
      why: 'The plugin follows the API description, so what the brief says has no effect.',
    },
    function* ({ name, signIn, plan, integration }, at) {
      if (integration.type !== 'mcp' && !plan?.functions.length) return;
      if (integration.signIn && integration.signIn !== signIn) {
        yield {
          path: at('signIn'),
          subject: 'is set to',
          message: `${quote(name)} is set to ${SIGN_IN_LABELS[integration.signIn]}, but its description asks for ${SIGN_IN_LABELS[signIn]}. Correct whichever is wrong.`,
          fix: { title: 'Follow the description', edits: [remove(at('signIn'))] },
        };
      } else if (signIn === 'none' && !isBlank(integration.referenceId)) {
        yield {
          path: at('referenceId'),
          subject: 'anonymous',
          message: `${quote(name)} has a reference id but asks for no sign-in, so its calls are anonymous. If the server needs a sign-in, declare it.`,
        };
      }
    },
  ),
  actionRule(
    {
      id: 'api-sign-in-mixed',
      severity: 'error',
      title: 'The chosen operations sign in in different ways',
      why: 'One reference id serves one way of signing in.',
    },
    function* (action, at) {
      const names = [...schemesOf(action).keys()].map((name) => quote(name));
      if (names.length > 1)
        yield {
          path: at('operations'),
          message: `The operations of ${quote(action.name)} use the sign-ins ${someOf(names)}. Add the API once for each, with the operations that use it.`,
        };
    },
  ),
  actionRule(
    {
      id: 'api-key-placement',
      severity: 'warning',
      title: 'An API key goes in a custom header or the address',
      why: 'Microsoft’s pages disagree on whether Copilot can send it there.',
    },
    function* (action, at) {
      const place = [...schemesOf(action).values()].find((where) => where === 'header' || where === 'query');
      if (place)
        yield {
          path: at('spec'),
          subject: place === 'header' ? 'header' : 'address',
          message: `${quote(action.name)} takes its key in ${place === 'header' ? 'a custom header' : 'the address'}, which may not work. Test it, or have the API accept a bearer token.`,
        };
    },
  ),
  actionRule(
    {
      id: 'api-link-host',
      severity: 'error',
      title: 'A link host is not a host name',
      why: 'The app’s list of trusted domains takes host names only.',
    },
    function* ({ integration: { linkHosts = [] } }, at) {
      for (const [index, host] of linkHosts.entries()) {
        if (!HOST_NAME.test(host.trim()))
          yield {
            path: at('linkHosts', index),
            message: `${quote(host)} is not a host name. Write it as in tickets.contoso.com, with nothing before or after.`,
          };
      }
    },
  ),
];
