// Mistakes in a topic's steps that hold whatever they are built into.
import { sourceLabel } from '../authoring/sources.js';
import { type Path, textAt } from '../base/path.js';
import { capitalise, nameKey, quote, someOf } from '../base/text.js';
import { set } from '../brief/edits.js';
import { nearestSpelling } from '../brief/misspellings.js';
import type { Brief } from '../brief/schema/brief.js';
import { entriesInScope } from '../brief/scope.js';
import { type ReadSteps, readSteps } from '../brief/steps/read.js';
import { namePlaces } from '../brief/steps/mentions.js';
import { everyStep, reachable, STEP_LIMITS, stepLabel, type TopicStep } from '../brief/steps/step.js';
import type { Problem, Rule } from '../checks/rule.js';
import type { BriefSubject } from '../checks/subject.js';

/** Such as `Step 3, else 1 of “Start a return”`, for a path from the top of the brief. */
export function stepTitle(brief: Brief, path: Path): string {
  const topic = quote(textAt(brief, [...path.slice(0, 3), 'name']) ?? `Topic ${Number(path[2]) + 1}`);
  return `${capitalise(stepLabel(path))} of ${topic}`;
}

const topicsOf = ({ conversations }: Brief): [origin: Path, read: ReadSteps][] =>
  entriesInScope(conversations.topics).map(([index, topic]) => [
    ['conversations', 'topics', index],
    readSteps(topic),
  ]);

type Noun = 'tool' | 'topic' | 'source';

function namesKnown({ brief, plan, target }: BriefSubject): Record<Noun, string[]> {
  const functions = [
    ...brief.integrations.flatMap(({ operations = [] }) => operations),
    ...plan.importedTools.flatMap(({ name, functions: own }) => [name, ...own]),
  ];
  return {
    tool: [
      ...brief.integrations.flatMap(({ name }) => name ?? []),
      ...(target.supports.topics ? [] : functions),
    ],
    topic: brief.conversations.topics.flatMap(({ name }) => name ?? []),
    source: brief.knowledge.map(sourceLabel),
  };
}

function namesIn(step: TopicStep): [noun: Noun, verb: string, name: string][] {
  if (step.kind === 'call') return [['tool', 'calls', step.tool]];
  if (step.kind === 'goto') return [['topic', 'goes on in', step.topic]];
  return step.kind === 'answer' ? step.sources.map((name) => ['source', 'answers from', name]) : [];
}

function* unknownNames(agent: BriefSubject): Generator<Problem> {
  const { brief, target } = agent;
  const known = namesKnown(agent);
  const keys = new Set(
    Object.entries(known).flatMap(([noun, names]) => names.map((it) => `${noun} ${nameKey(it)}`)),
  );
  for (const [origin, { steps }] of topicsOf(brief))
    for (const step of everyStep(steps))
      for (const [noun, verb, name] of namesIn(step)) {
        if (keys.has(`${noun} ${nameKey(name)}`)) continue;
        const path = [...origin, ...step.path];
        yield {
          path,
          subject: name,
          message: `${stepTitle(brief, path)} ${verb} ${quote(name)}, but the agent has no ${noun} of that name.`,
          ...(!target.supports.topics && { severity: 'warning' }),
          help() {
            const likely = nearestSpelling(name, known[noun]);
            const others = someOf(
              known[noun].map((it) => quote(it)),
              5,
              'or',
            );
            if (!likely) return { advice: others === '' ? `Add the ${noun}.` : `Add it, or name ${others}.` };
            const place = namePlaces(brief, path, name)[0];
            const fix = place && { title: `Use ${quote(likely, 30)}`, edits: [set(place, likely)] };
            return { advice: `Did you mean ${quote(likely)}?`, fix };
          },
        };
      }
}

export const unreadStepRule: Rule = {
  id: 'step-unreadable',
  severity: 'warning',
  title: 'A step says nothing to do, or several things, or is incomplete',
  why: 'The topic is built without the step and all that is inside it.',
  check: ({ brief }) =>
    topicsOf(brief).flatMap(([origin, { unread }]) =>
      unread.map(({ path, problem }) => ({
        path: [...origin, ...path],
        message: `${stepTitle(brief, [...origin, ...path])} is left out, since it ${problem}`,
      })),
    ),
};

export const unreachedStepRule: Rule = {
  id: 'step-unreached',
  severity: 'warning',
  title: 'A step comes after the end of its topic',
  why: 'A topic is over once it hands off, goes on in another topic or ends.',
  *check({ brief }) {
    for (const [origin, { steps }] of topicsOf(brief))
      for (const list of [steps, ...everyStep(steps).flatMap((it) => [it.then, it.else, it.onError])]) {
        const first = list[reachable(list).length];
        if (!first) continue;
        const path = [...origin, ...first.path];
        yield {
          path,
          message: `${stepTitle(brief, path)} never runs: the topic is over before it. Move it up, or remove it.`,
        };
      }
  },
};

export const stepRules: Rule[] = [
  unreadStepRule,
  {
    id: 'step-name-unknown',
    severity: 'error',
    title: 'A step names a tool, topic or source that the agent does not have',
    why: 'The topic would go on as if the step had been done.',
    check: unknownNames,
  },
  unreachedStepRule,
  {
    id: 'steps-over-limit',
    severity: 'error',
    title: 'A topic has too many steps, or nests them too deep',
    why: 'None of its steps is read or built.',
    *check({ brief }) {
      for (const [origin, { excess }] of topicsOf(brief)) {
        if (!excess) continue;
        const what = excess === 'nesting' ? 'branches inside each other' : 'steps';
        yield {
          path: [...origin, 'steps'],
          message: `The topic ${quote(textAt(brief, [...origin, 'name']) ?? '')} has more than ${STEP_LIMITS[excess]} ${what}, which is the limit. Move some to another topic, and go on there.`,
        };
      }
    },
  },
];
