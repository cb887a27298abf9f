// Topics that call each other for ever.
import { quote } from '../../../base/text.js';
import { inStep, type Step } from '../walk.js';
import type { Defect } from './defect.js';
import type { Part } from './formulas/part.js';
import { ENDING, WAITING } from './node-kinds.js';
import { isRedirect, type WholeAgent } from './whole-agent.js';

export const CIRCLE = 'circle';

/** The call of another topic that a topic always gets to. */
function firstCall(part: Part, agent: WholeAgent): Step | undefined {
  for (const step of part.steps) {
    const { kind, disabled } = step.fields;
    if (step.role !== 'node' || disabled === true) continue;
    if (isRedirect(step) && agent.calledBy(step)?.component.data?.kind !== 'TaskDialog')
      return step.path.length === 3 ? step : undefined;
    if (ENDING.has(kind) || /^(?:GotoAction|RepeatDialog|TransferConversation)/.test(String(kind)))
      return undefined;
  }
  return undefined;
}

function asksFirst(part: Part, agent: WholeAgent): boolean {
  const call = firstCall(part, agent) ?? part.steps[0];
  const before = part.steps.slice(0, call && part.steps.indexOf(call));
  return before.some(({ fields }) => WAITING.has(fields.kind) && fields.disabled !== true);
}

/** One for each circle, at the call that closes it. */
export function circleDefects(agent: WholeAgent): Map<Part, Defect> {
  const defects = new Map<Part, Defect>();
  const seen = new Set<Part>();
  for (const start of agent.parts) {
    const passed = new Set<Part>();
    for (let part: Part | undefined = start; part && !seen.has(part);) {
      seen.add(part);
      passed.add(part);
      const step = firstCall(part, agent);
      const next: Part | undefined = step && agent.calledBy(step);
      if (step && next && passed.has(next)) {
        const where =
          next === part
            ? 'calls itself'
            : `goes on to ${quote(next.component.name)}, which leads back to it,`;
        const asks = [...passed].slice([...passed].indexOf(next)).some((it) => asksFirst(it, agent));
        const outcome = asks
          ? 'whatever the answer, so users can only leave by changing the subject. Add a condition that leaves.'
          : 'without asking anything, so it never ends. Change what runs next.';
        const says = `${where}${inStep(step)} ${outcome}`;
        defects.set(part, {
          kind: 'studio-loop-endless',
          path: [...step.path, 'dialog'],
          subject: [asks ? 'circle that asks' : CIRCLE],
          says,
          isDoubtful: true,
        });
      }
      part = next;
    }
  }
  return defects;
}
