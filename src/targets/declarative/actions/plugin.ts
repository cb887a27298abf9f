import { type Action, suggestedPurpose } from '../../../authoring/actions.js';
import type { PlannedFunction } from '../../../authoring/openapi/plan.js';
import { AUTH_TYPES, type SignInKind } from '../../../authoring/openapi/sign-in.js';
import { wordsOf } from '../../../authoring/routing/terms.js';
import { asSentence, capitalise, listOf, oneLine, truncate } from '../../../base/text.js';
import { schemaUrl, VERSIONS } from '../versions.js';

/** Copilot may ignore text past these: the plugin manifest page, read in December 2026. */
const LIMITS = { forHuman: 100, forModel: 2048 };
const CONFIRMATION_LIMIT = 300;

/** Doubled brackets name a translation, doubled braces a parameter, and `$[` a file. */
const literal = (text: string): string =>
  text.replace(/\[(?=\[)|\](?=\])|\{(?=\{)|\}(?=\})|\$(?=\[)/g, '$& ');

function functionOf(
  { name, description, operation: { writes, signIn }, card }: PlannedFunction,
  plugin: string,
): unknown {
  const reads = signIn.kind === 'none' ? 'GetPublicData' : 'GetPrivateData';
  return {
    name,
    description: literal(description),
    capabilities: {
      ...(writes && {
        confirmation: {
          type: 'AdaptiveCard',
          title: capitalise(wordsOf(name).join(' ')) || name,
          body: literal(
            `${asSentence(truncate(description, CONFIRMATION_LIMIT))} This changes data in ${plugin}. Do you want to go ahead?`,
          ),
        },
      }),
      ...(card && {
        response_semantics: {
          data_path: card.dataPath,
          properties: card.properties,
          static_template: card.template,
        },
      }),
      // Without this, Copilot keeps the function apart from the agent's knowledge and other plugins.
      security_info: { data_handling: [writes ? 'ResourceStateUpdate' : reads] },
    },
  };
}

function runtimesOf({ plan, signIn, server, integration }: Action, specFile: string): unknown[] {
  const auth = (kind: SignInKind): unknown => ({
    type: AUTH_TYPES[kind],
    ...(kind !== 'none' && { reference_id: integration.referenceId?.trim() }),
  });
  if (!plan)
    return [
      {
        type: 'RemoteMCPServer',
        auth: auth(signIn),
        spec: { url: new URL(server ?? '').href },
        run_for_functions: ['*'],
      },
    ];
  const kinds = new Set(plan.functions.map(({ operation }) => operation.signIn.kind));
  return Array.from(kinds, (kind) => ({
    type: 'OpenApi',
    auth: auth(kind),
    spec: { url: specFile },
    run_for_functions: plan.functions
      .filter(({ operation }) => operation.signIn.kind === kind)
      .map(({ name }) => name),
  }));
}

export function pluginManifest(action: Action, namespace: string, specFile: string): unknown {
  const { name, plan, integration } = action;
  const functions = plan?.functions ?? [];
  const stated = oneLine(integration.purpose ?? '') || (plan ? suggestedPurpose(plan.api) : '');
  const purpose = asSentence(stated || `Works with ${name}`);
  const tasks = functions.map((it) => wordsOf(it.name).join(' '));
  const when = `Use ${name} ${tasks.length > 0 ? `for these tasks: ${listOf(tasks)}` : 'for requests of that kind'}.`;
  return {
    $schema: schemaUrl('plugin'),
    schema_version: VERSIONS.plugin,
    name_for_human: literal(name),
    namespace,
    description_for_human: truncate(literal(purpose), LIMITS.forHuman),
    description_for_model: truncate(literal(`${purpose} ${when}`), LIMITS.forModel),
    functions: functions.map((it) => functionOf(it, name)),
    runtimes: runtimesOf(action, specFile),
  };
}
