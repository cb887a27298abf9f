import { capitalise } from '../../../base/text.js';
import { firstIsPrimary, primary } from '../cards/buttons.js';
import { rows } from '../cards/parts.js';
import { findingsAt } from '../steps/findings.js';
import { wayBack } from '../steps/form-step.js';
import { nestedStep, type Screen } from '../steps/nested-step.js';
import { type StepContext, refusalNotice, REVIEW, type WizardStep, type StepAction } from '../steps/step.js';
import type { StepLocation } from '../verbs.js';
import { type Collection, collectionItems, LIST, type NamedRecord, NEW, OVERVIEW } from './collection.js';
import { basicsCard, newCard, overviewCard, overviewOf, problemsWith } from './item-cards.js';
import { listStep } from './list-step.js';
import { laterBadge } from './phase.js';

function listOfItems<Value extends NamedRecord>(collection: Collection<Value>): WizardStep {
  const { title, noun, question, hint, kinds } = collection;
  return listStep({
    id: LIST,
    title,
    noun,
    async entries(brief, at) {
      const findings = await findingsAt(at);
      return collectionItems(collection, brief).map((item) => ({
        path: item.path,
        key: item.key,
        title: item.name,
        details: [collection.describe(item.value, brief)],
        ...laterBadge(item.value.phase),
        ...(problemsWith(findings, item).length > 0 && { badge: ['Needs work', 'Attention'] }),
        link: at.press('Open', { to: overviewOf(item.key) }),
      }));
    },
    view(at) {
      const adders = kinds.map((kind, index) =>
        at.press(`Add ${kind.title}`, { to: { step: NEW, params: { kind: String(index) } } }),
      );
      const leave = at.press('Done', { to: { step: REVIEW } });
      const isEmpty = collectionItems(collection, at.brief).length === 0;
      const actions = firstIsPrimary(isEmpty ? [...adders, leave] : [leave, ...adders]);
      return { question, hint, footer: collection.advice?.(at) ?? [], actions };
    },
    // A name typed at a list of one kind starts a new item.
    async answer(at, message) {
      const [kind, another] = kinds;
      if (!kind || another) return undefined;
      const outcome = await newCard(collection, at.brief, kind).answer?.(at, message);
      return outcome?.problems
        ? { notice: refusalNotice(outcome.problems), to: { step: NEW, params: { kind: '0' } } }
        : outcome;
    },
    onRemove: (brief) => collection.alongside?.(brief) ?? [],
  });
}

/** The card that `params` name. Where its item or part is gone, the nearest one above it. */
function screenAt<Value extends NamedRecord>(
  collection: Collection<Value>,
  { brief, params }: StepContext,
): Screen {
  const kind = params.card === NEW ? collection.kinds[Number(params.kind)] : undefined;
  if (kind) return newCard(collection, brief, kind);
  const item = collectionItems(collection, brief).find(({ key }) => key === params.open);
  const own = Object.entries(collection.actions ?? {}).map(([name, act]): [string, StepAction] => [
    name,
    () => ({ edits: act(brief, item), to: { step: LIST } }),
  ]);
  const withOwn = (step: WizardStep): WizardStep => ({
    ...step,
    actions: { ...step.actions, ...Object.fromEntries(own) },
  });
  if (!item) return withOwn(listOfItems(collection));
  const parts = [basicsCard(collection, brief, item), ...collection.parts(item, brief)];
  const part = parts.find(({ id }) => id === params.card) ?? withOwn(overviewCard(collection, item, parts));
  return {
    ...part,
    async view(at) {
      const { body = [], ...view } = await part.view(at);
      return {
        actions: [primary(wayBack(at.press('Done', { to: { step: OVERVIEW } })))],
        ...view,
        body: [...rows([{ badge: [capitalise(collection.noun), 'Accent'], title: item.name }]), ...body],
      };
    },
  };
}

/** A list step whose entries have cards of their own. */
export function collectionStep<Value extends NamedRecord>(collection: Collection<Value>): WizardStep {
  const { id, title, covers, offer, summary, actions = {} } = collection;
  function resolve(to: StepLocation, { params: { open } }: StepContext): StepLocation {
    if (to.step === REVIEW) return to;
    const kept = open === undefined || to.step === LIST ? {} : { open };
    return { step: id, params: { ...kept, card: to.step, ...to.params } as StepLocation['params'] };
  }
  const cards = nestedStep(
    (at) => screenAt(collection, at),
    ['remove', 'toggle', ...Object.keys(actions)],
    resolve,
  );
  return { id, title, covers, offer, summary, readsLinks: true, ...cards };
}
