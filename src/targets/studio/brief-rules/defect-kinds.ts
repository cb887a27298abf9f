import type { RuleInfo } from '../../../checks/rule.js';
import type { DefectKind } from '../analysis/defect.js';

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
    title: 'A formula does not parse, names what does not exist, or mixes types, such as a choice and a text',
    why: 'An agent with a broken formula cannot be published.',
  },
  'studio-formula-comment': {
    severity: 'warning',
    title: 'A comment swallows a part of its formula',
    why: 'When YAML joins a formula’s lines, a // comment runs to its end.',
  },
  'studio-variable-unset': {
    severity: 'error',
    title: 'A variable is read before anything sets it',
    why: 'A name that nothing sets fails the publish. One that is set too late, on some paths only or in some channels only is empty.',
  },
  'studio-type-mismatch': {
    severity: 'error',
    title: 'A variable, an input or a condition gets a value of another type',
    why: 'Copilot Studio converts nothing there, and will not publish the topic.',
  },
  'studio-choice-unknown': {
    severity: 'error',
    title: 'A choice or a card’s answer is tested for a value that is not in its list',
    why: 'An unknown choice fails the publish. An unknown text is never matched.',
  },
  'studio-input-unbound': {
    severity: 'error',
    title: 'A flow, tool or topic is called without an input that it needs, or with one that it lacks',
    why: 'The call fails, or works with a value that is empty or guessed.',
  },
  'studio-branch-dead': {
    severity: 'warning',
    title: 'A branch or a step can never run',
    why: 'The cases that it was written for get another answer, or none.',
  },
  'studio-loop-endless': {
    severity: 'error',
    title: 'A loop has no way out',
    why: 'Copilot Studio stops the conversation with an error, or asks the same for ever.',
  },
  'studio-feature-unavailable': {
    severity: 'error',
    title: 'The agent’s sign-in, channel or trigger does not have a system variable or a step',
    why: 'It fails the publish, or is empty or without effect once the agent is live.',
  },
  'studio-paths-unchecked': {
    severity: 'info',
    title: 'A topic has too many formulas or paths to follow',
    why: 'Its dead branches, endless loops and empty variables would go unnoticed.',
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
