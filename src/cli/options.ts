import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Variables } from '../base/placeholders.js';
import { TARGET_IDS, type TargetId } from '../brief/schema/brief.js';
import { spellingKey } from '../brief/schema/fields.js';
import type { ReadOptions } from '../library/types.js';

export interface InputFlags {
  var?: Variables;
  target?: TargetId;
  env?: string;
  agent?: string;
}

function variableOption(): Option {
  return new Option('--var <NAME=value>', 'fill the placeholder ${{NAME}}; repeatable').argParser(
    (pair, earlier: Variables | undefined) => {
      const [, name, value = ''] = /^([A-Za-z_]\w*)=(.*)$/s.exec(pair) ?? [];
      if (name === undefined) throw new InvalidArgumentError('Write it as NAME=value.');
      return new Map([...(earlier ?? []), [name, value]]);
    },
  );
}

function targetOption(): Option {
  return new Option('--target <target>', `${TARGET_IDS.join(' or ')}, in place of the brief’s own`).argParser(
    (given) => {
      const target = TARGET_IDS.find((id) => id === spellingKey(given));
      if (!target) throw new InvalidArgumentError(`Choose ${TARGET_IDS.join(' or ')}.`);
      return target;
    },
  );
}

export function addInputOptions(command: Command): Command {
  return command
    .argument(
      '<input>',
      'a brief, app package, toolkit project, Studio workspace, solution or file of instructions',
    )
    .addOption(targetOption())
    .addOption(variableOption())
    .option('--env <name>', 'the environment file of a toolkit project to read (default: dev)')
    .option('--agent <name>', 'the agent to read from a solution that holds several');
}

export function policyOption(): Option {
  return new Option('--policy <file>', 'an administrator’s policy, in place of AGENTWRIGHT_POLICY_FILE');
}

export function readOptionsOf({ var: variables, target, env, agent }: InputFlags): ReadOptions {
  return { variables, target, env, agent };
}
