import { capitalise, isBlank, oneLine, truncate } from '../base/text.js';
import type { Capability, Starter } from '../brief/schema/agent.js';
import type { Brief } from '../brief/schema/brief.js';
import { inScope } from '../brief/scope.js';

const TITLE_LENGTH = 40;
const SUGGESTIONS = 6;

const ANSWERING = /^(?:answers?|handles?)\s+(?:questions?\s+(?:about|on)\s+)?(.+?)(?:\s+questions?)?$/i;
const EXPLAINING =
  /^(?:explain|summari[sz]e|compare|find|draft|write|list|show|recommend|check|look up|translate|review)\s/i;

export function titleForStarter(text: string): string {
  return capitalise(truncate(oneLine(text).replace(/[.?!]+$/, ''), TITLE_LENGTH));
}

function promptFor(task: string): string {
  const subject = ANSWERING.exec(task)?.[1];
  if (subject) return `What should I know about ${subject}?`;
  return EXPLAINING.test(task) ? `${capitalise(task)}.` : `Help me with this: ${task}.`;
}

function starterFor(task: Capability): Starter {
  const name = oneLine(task.name ?? '').replace(/[.?!]+$/, '');
  return { title: titleForStarter(name), text: promptFor(name) };
}

/** A starter for each task in scope that has none of that title yet. */
export function suggestStarters(brief: Brief): Starter[] {
  const titles = new Set(brief.agent.conversationStarters.map(({ title }) => title?.toLowerCase()));
  return inScope(brief.capabilities)
    .filter((task) => !isBlank(task.name))
    .map(starterFor)
    .filter(({ title }) => !titles.has(title?.toLowerCase()) && titles.add(title?.toLowerCase()))
    .slice(0, Math.max(0, SUGGESTIONS - brief.agent.conversationStarters.length));
}
