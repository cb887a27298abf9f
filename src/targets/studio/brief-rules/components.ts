import type { Rule, RuleInfo } from '../../../checks/rule.js';
import type { DefectKind } from '../analysis/defect.js';
import { type AgentDefect, findDefects } from '../analysis/index.js';
import { type Component, originOf } from '../components.js';
import type { StudioAgent, StudioPlan } from '../plan/plan.js';
import { STUDIO } from '../profile.js';

const DEFECTS: Record<DefectKind, Pick<RuleInfo, 'severity' | 'title' | 'why'>> = {
  'studio-yaml-unreadable': {
    severity: 'error',
    title: 'A component’s YAML cannot be read',
    why: 'Nothing in it can be checked, and Copilot Studio is unlikely to read it either.',
  },
  'studio-text-cut-short': {
    severity: 'warning',
    title: 'A hash sign cuts a value short',
    why: 'Outside quotes, YAML takes the rest of the line for a comment.',
  },
  'studio-node-invalid': {
    severity: 'error',
    title: 'A step, trigger, tool or source is unknown or incomplete',
    why: 'The topic is saved, but the editor cannot open it and the agent cannot be published.',
  },
  'studio-id-repeated': {
    severity: 'error',
    title: 'Two steps of a topic share an id',
    why: 'Copilot Studio tells steps apart by their ids, although its schema does not check them.',
  },
  'studio-trigger-dead': {
    severity: 'warning',
    title: 'A trigger is known not to fire',
    why: 'The topic never runs, and nothing reports that.',
  },
  'studio-redirect-broken': {
    severity: 'error',
    title: 'A redirect leads nowhere',
    why: 'One redirect to a missing topic fails the whole publish.',
  },
  'studio-connection-missing': {
    severity: 'error',
    title: 'A connection reference is not one of the agent’s',
    why: 'The step hangs in the editor and cannot run.',
  },
  'studio-output-unknown': {
    severity: 'warning',
    title: 'A topic stores an output that its tool does not list',
    why: 'The binding shows as broken, and the variable stays empty.',
  },
  'studio-formula-broken': {
    severity: 'error',
    title: 'A formula does not balance, or compares a choice with a text',
    why: 'An agent with a broken formula cannot be published.',
  },
  'studio-formula-comment': {
    severity: 'warning',
    title: 'A formula holds a comment',
    why: 'When YAML joins the formula’s lines, the comment swallows the rest of it.',
  },
  'studio-variable-unset': {
    severity: 'error',
    title: 'A variable is read before anything sets it',
    why: 'A name that nothing sets fails the publish. One that is set too late is empty.',
  },
  'studio-card-mismatch': {
    severity: 'error',
    title: 'A card is broken, or its inputs do not match what the topic stores',
    why: 'The card does not show, or the answers typed into it are lost.',
  },
  'studio-phrase-shared': {
    severity: 'warning',
    title: 'Two topics share a trigger phrase',
    why: 'Either may answer, so a refusal or a form can be passed over.',
  },
  'studio-over-limit': {
    severity: 'error',
    title: 'The agent is over one of Copilot Studio’s limits',
    why: 'An import may accept more, but the agent can then no longer be edited or published.',
  },
};

/** The rules that hold for a brief and for files alike, under the same ids. */
export const DEFECT_RULES: readonly RuleInfo[] = Object.entries(DEFECTS).map(([id, info]) => ({
  id,
  ...info,
}));

/** A test is plain text, and an agent may have thousands. Only the reading of an imported one can go wrong. */
const mayHaveDefect = ({ kind, unreadable, cutShort }: Component): boolean =>
  kind !== 'test-case' || unreadable !== undefined || cutShort !== undefined;

const found = new WeakMap<StudioPlan, AgentDefect<Component>[]>();

function defectsOf(plan: StudioPlan): AgentDefect<Component>[] {
  const { bot, clientActions } = plan;
  const defects = found.get(plan) ?? [
    ...findDefects({ ...bot, components: bot.components.filter(mayHaveDefect) }),
    ...findDefects({
      schemaName: '',
      components: clientActions.flatMap(({ topics }) => topics),
      connectionReferences: [],
    }),
  ];
  found.set(plan, defects);
  return defects;
}

export const defectRules: Rule<StudioAgent>[] = DEFECT_RULES.map((info) => ({
  ...info,
  *check({ plan, instructions }) {
    for (const { kind, component, path, subject, message, isDoubtful } of defectsOf(plan)) {
      // Instructions that are too long even before escaping have a rule of their own.
      const isReported =
        component.kind === 'instructions' && instructions.length > STUDIO.limits.instructions;
      if (kind === info.id && !isReported)
        yield {
          path: originOf(component, path),
          subject,
          message,
          ...(isDoubtful && { severity: 'warning' }),
        };
    }
  },
}));
