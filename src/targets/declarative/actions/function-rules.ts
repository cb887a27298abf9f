import { hideCredentials } from '../../../authoring/links.js';
import { AUTH_TYPES, isBearer, SIGN_IN_LABELS } from '../../../authoring/openapi/sign-in.js';
import { redactSecrets } from '../../../authoring/secrets.js';
import { textAt } from '../../../base/path.js';
import { isBlank, quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Rule } from '../../../checks/rule.js';
import { serverDefect } from '../brief-rules/actions/connection.js';
import type { OpenedPackage } from '../opened-package.js';
import { pluginRule } from './opened-plugin.js';

/** With more functions than this left over, the cause is no slip of the keyboard. */
const MOST_COMPARED = 50;

export const pluginFunctionRules: Rule<OpenedPackage>[] = [
  pluginRule(
    {
      id: 'package-plugin-spec',
      severity: 'error',
      title: 'A plugin’s API description is missing or does not parse',
      why: 'None of its functions can be called.',
    },
    ({ unreadable }) => unreadable,
  ),
  pluginRule(
    {
      id: 'package-plugin-version',
      severity: 'warning',
      title: 'A plugin links one schema version and declares another',
      why: 'Editors check it against the wrong rules.',
    },
    function* ({ json }) {
      const linked = /\/(v\d+\.\d+)\//.exec(textAt(json, ['$schema']) ?? '')?.[1];
      const declared = textAt(json, ['schema_version']);
      if (linked && declared && linked !== declared)
        yield {
          path: ['$schema'],
          subject: [linked, declared],
          message: `The plugin links the ${linked} schema but declares ${quote(declared)}. Make the two agree.`,
        };
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-function',
      severity: 'error',
      title: 'A function is repeated, has no description or matches no operation',
      why: 'The upload is refused, or the function can never be called.',
    },
    function* ({ json, functions, runtimes }) {
      if (functions.length === 0 && runtimes.every(({ api }) => api))
        yield {
          path: ['functions'],
          message: 'The plugin has no function. Give each operation an id, and list it.',
        };
      const seen = new Set<string>();
      for (const {
        path,
        name,
        runtimes: [runtime],
      } of functions.filter((it) => it.path.length > 0)) {
        if (seen.has(name))
          yield {
            path: [...path, 'name'],
            subject: 'twice',
            message: `The function ${quote(name)} is given twice.`,
          };
        seen.add(name);
        if (isBlank(textAt(json, [...path, 'description'])))
          yield {
            path: [...path, 'description'],
            message: `The function ${quote(name)} has no description.`,
          };
        if (runtime?.api?.operations.every(({ givenId }) => givenId !== name))
          yield {
            path: [...path, 'name'],
            subject: 'no operation',
            message: `The function ${quote(name)} matches no operation id in the API description. The two must be spelt alike.`,
          };
      }
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-run-list',
      severity: 'error',
      title: 'A runtime’s list of functions does not match the plugin’s',
      why: 'A function runs only when exactly one runtime lists it.',
    },
    function* ({ functions, runtimes }) {
      const names = new Set(functions.map(({ name }) => name));
      const unlisted = functions.filter((it) => it.runtimes.length === 0).map(({ name }) => name);
      const misspelt = new Set<string | undefined>();
      for (const { path: runtime, runs, api } of runtimes) {
        const path = [...runtime, 'run_for_functions'];
        if (runs?.length === 0)
          yield {
            path,
            message: 'A runtime lists no function to run. Name its functions, or write * for all.',
          };
        for (const name of names.size > 0 || api ? (runs ?? []) : []) {
          if (name.includes('*') || names.has(name)) continue;
          const likely = unlisted.length > MOST_COMPARED ? undefined : nearestSpelling(name, unlisted);
          misspelt.add(likely);
          yield {
            path,
            subject: name,
            message: `A runtime lists ${quote(name)}, which is not one of the plugin’s functions.${likely ? ` Did you mean ${quote(likely)}?` : ''}`,
          };
        }
      }
      // An empty list has been reported, and explains every function that is left over.
      const hasEmptyList = runtimes.some(({ runs }) => runs?.length === 0);
      for (const { path, name, runtimes: own } of functions) {
        if (own.length > 1)
          yield {
            path,
            subject: [name, 'more than one'],
            message: `The function ${quote(name)} is listed by more than one runtime.`,
          };
        if (own.length === 0 && !hasEmptyList && !misspelt.has(name))
          yield {
            path,
            subject: [name, 'no runtime'],
            message: `The function ${quote(name)} is listed by no runtime.`,
          };
      }
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-server',
      severity: 'error',
      title: 'A server’s address is missing, relative or not HTTPS',
      why: 'Copilot calls only whole HTTPS addresses, from Microsoft’s network.',
    },
    function* ({ json, runtimes, functions }) {
      for (const runtime of runtimes) {
        const isMcp = textAt(json, [...runtime.path, 'type']) === 'RemoteMCPServer';
        const servers = functions.flatMap(({ call }) =>
          call?.runtime === runtime ? [call.operation.server] : [],
        );
        for (const address of new Set(isMcp ? [textAt(json, [...runtime.path, 'spec', 'url'])] : servers)) {
          const defect = serverDefect(address && redactSecrets(address));
          if (defect)
            yield {
              path: [...runtime.path, 'spec'],
              subject: hideCredentials(address ?? ''),
              message: `The server address ${defect}. Give its public address, starting with https://.`,
            };
        }
      }
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-sign-in',
      severity: 'error',
      title: 'A plugin and its API disagree about sign-in',
      why: 'The API refuses the calls.',
    },
    function* ({ json, functions, runtimes }) {
      for (const { path } of runtimes) {
        const isVault = textAt(json, [...path, 'auth', 'type'])?.endsWith('PluginVault');
        if (isVault && isBlank(textAt(json, [...path, 'auth', 'reference_id'])))
          yield {
            path: [...path, 'auth', 'reference_id'],
            message:
              'The plugin signs in, but has no reference id. Register the sign-in in the Teams Developer Portal, and give its id.',
          };
      }
      // A runtime signs in one way for all its functions, so each disagreement is told once.
      const told = new Set<string>();
      for (const { name, call } of functions) {
        if (!call || call.operation.signIn.unsupported) continue;
        const { signIn } = call.operation;
        const path = [...call.runtime.path, 'auth', 'type'];
        const given = textAt(json, path) ?? AUTH_TYPES.none;
        const isAnonymous = given === AUTH_TYPES.none;
        if (given === AUTH_TYPES[signIn.kind] || (isAnonymous ? signIn.isOptional : isBearer(signIn)))
          continue;
        const disagreement = [...path, signIn.kind].join();
        if (told.has(disagreement)) continue;
        told.add(disagreement);
        yield {
          path,
          // A sign-in that the description omits, or offers as a second way, may still be what the server wants.
          ...(!isAnonymous && { severity: 'warning' }),
          subject: name,
          message: `The API description asks for ${SIGN_IN_LABELS[signIn.kind]} for ${quote(name)}, but the plugin ${isAnonymous ? 'does not sign in' : `signs in with ${quote(given)}`}. Make the two agree.`,
        };
      }
    },
  ),
  pluginRule(
    {
      id: 'package-plugin-unsupported',
      severity: 'error',
      title: 'Copilot cannot call an operation',
      why: 'It would fail at every call.',
    },
    function* ({ json, functions }) {
      for (const { path, name, call } of functions) {
        if (!call?.operation.unsupported) continue;
        // The tenant's registration, which no package shows, decides how a plugin really signs in.
        const isRegistered =
          call.operation.unsupported === call.operation.signIn.unsupported &&
          textAt(json, [...call.runtime.path, 'auth', 'reference_id']) !== undefined;
        yield {
          path,
          ...(isRegistered && { severity: 'warning' }),
          subject: name,
          message: `Copilot cannot call ${quote(name)} as described, because ${call.operation.unsupported}.`,
        };
      }
    },
  ),
];
