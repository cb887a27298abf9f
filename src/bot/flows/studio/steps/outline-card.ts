import { formatPath, type Path } from '../../../../base/path.js';
import { capitalise, nameKey } from '../../../../base/text.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { Topic } from '../../../../brief/schema/topics.js';
import { outlineOf, type StepLine } from '../../../../brief/steps/outline.js';
import { stepLabel, type TopicStep } from '../../../../brief/steps/step.js';
import { studioPlanOf } from '../../../../targets/studio/index.js';
import { outliner } from '../../../../targets/studio/outline.js';
import { isGate } from '../../../../targets/studio/plan/card-styles.js';
import { styleOf } from '../../../../targets/studio/plan/steps/card-nodes.js';
import { toolTypeOf } from '../../../../targets/studio/plan/tools.js';
import { firstIsPrimary } from '../../../core/cards/buttons.js';
import { outlineLine, type OutlineLink } from '../../../core/cards/outline.js';
import { notice, paragraph } from '../../../core/cards/parts.js';
import type { Element } from '../../../core/cards/render.js';
import { type Item, OVERVIEW, type Part } from '../../../core/lists/collection.js';
import { problemsWith } from '../../../core/lists/item-cards.js';
import { stepPage } from '../../../core/lists/paging.js';
import { findingsAt } from '../../../core/steps/findings.js';
import { wayBack } from '../../../core/steps/form-step.js';
import type { Screen } from '../../../core/steps/nested-step.js';
import { agentAt, type StepContext } from '../../../core/steps/step.js';
import type { StepLocation } from '../../../core/verbs.js';
import { keyOf, placeOf, type StepList } from './step-list.js';

export const STEPS = 'steps';
export const MOVE_UP = 'move-up';

const LINES_A_PAGE = 20;
const PROBLEMS_SHOWN = 3;

/** Whether a step's branches are offered while they are empty. */
function hasBranches(brief: Brief, step: TopicStep): boolean {
  if (step.kind !== 'call') return step.kind !== 'card' || isGate(styleOf(step));
  const tool = brief.integrations.find(({ name }) => nameKey(name) === nameKey(step.tool));
  return tool !== undefined && toolTypeOf(tool) === 'connector';
}

export const linesOf = (brief: Brief, { read }: StepList): StepLine[] =>
  outlineOf(read.steps, (step) => hasBranches(brief, step));

/** The page of the outline that holds a place, or the step ahead of it. */
export function outlineAt(brief: Brief, list: StepList, place: Path): StepLocation {
  const isAhead = ({ step: { path } }: StepLine): boolean => {
    const at = path.findIndex((key, depth) => key !== place[depth]);
    const [own, other] = [path[at], place[at]];
    return at < 0
      ? path.length < place.length
      : typeof own === 'number'
        ? own < Number(other)
        : own === 'then';
  };
  const position = linesOf(brief, list).findLastIndex((line) => !line.branch && isAhead(line)) + 1;
  return { step: STEPS, params: { page: String(Math.floor(position / LINES_A_PAGE) + 1) } };
}

function linksOf({ press }: StepContext, list: StepList, { step, branch, text }: StepLine): OutlineLink[] {
  const [label, key] = [stepLabel(step.path), keyOf(step.path)];
  if (branch) {
    const params = { at: keyOf(list.endOf([...step.path, branch])) };
    return [['Add', press(`Add to ${label}: ${text.slice(0, -1)}`, { to: { step: STEPS, params } })]];
  }
  const edit = press(`Edit ${label}`, { to: { step: STEPS, params: { item: key, kind: step.kind } } });
  const up: OutlineLink[] =
    step.path.at(-1) === 0 ? [] : [['Up', press(`Move up ${label}`, { act: MOVE_UP, arg: key })]];
  return [...up, ['Edit', step.path.length === 2 ? { ...edit, id: `edit-${Number(key) + 1}` } : edit]];
}

export function outlineCard(list: StepList): Screen {
  return {
    async view(at) {
      const { brief, press } = at;
      const lines: (() => Element)[] = [
        ...linesOf(brief, list).map((line) => () => outlineLine(line, linksOf(at, list, line))),
        ...list.read.unread.map(({ path }) => () => {
          const remove = press(`Remove ${stepLabel(path)}`, { act: 'remove', arg: keyOf(path) });
          return outlineLine({ depth: 0, text: `${capitalise(stepLabel(path))} is not understood.` }, [
            ['Remove', remove],
          ]);
        }),
      ];
      const { items, pager } = stepPage(at, { step: STEPS }, lines, LINES_A_PAGE);
      const problems =
        lines.length > 0 || !list.isShortForm
          ? problemsWith(await findingsAt(at), list.item).slice(0, PROBLEMS_SHOWN)
          : [];
      const add = press('Add a step', { to: { step: STEPS, params: { at: keyOf(list.end) } } });
      return {
        question: 'What should it do, step by step?',
        hint:
          list.isShortForm && lines.length > 0
            ? 'These come from the topic’s questions, tool calls and reply. Once you change one, you edit them all here.'
            : 'The steps run from top to bottom, exactly as you set them.',
        body: [
          ...(problems.length > 0 ? [notice('warning', ...problems)] : []),
          ...items.map((line) => line()),
          ...pager,
        ],
        actions: firstIsPrimary([add, wayBack(press('Done', { to: { step: OVERVIEW } }))]),
      };
    },
    actions: {
      [MOVE_UP](_at, key) {
        const from = placeOf(key);
        const to = from?.with(-1, Math.max(Number(from.at(-1)) - 1, 0));
        return { edits: (from && to && list.change({ from, to, step: list.writtenAt(from) })) ?? [] };
      },
    },
  };
}

/** For a topic in YAML, which an imported one is. */
export function yamlOutline({ path }: Item<Topic>): Part {
  const id = 'outline';
  return {
    id,
    title: 'Outline',
    offer: 'Read what it does, step by step.',
    async view(at) {
      const agent = await agentAt(at);
      const plan = studioPlanOf(agent);
      const topic = plan.bot.components.find(
        ({ origin }) => formatPath(origin) === formatPath([...path, 'yaml']),
      );
      const lines = topic ? outliner({ brief: agent.brief, plan })(topic) : [];
      const { items, pager } = stepPage(at, { step: id }, lines, LINES_A_PAGE);
      return {
        question: 'What it does',
        hint: 'This is read from the topic’s YAML. Change it there.',
        body:
          lines.length > 0
            ? [...items.map((line) => outlineLine(line)), ...pager]
            : [
                paragraph(
                  'There is nothing to show: the topic is for later, has no steps, or its YAML cannot be read.',
                ),
              ],
      };
    },
  };
}
