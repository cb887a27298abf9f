import { oneLine } from '../../../base/text.js';
import type { Data } from '../components.js';
import { cardContent, expression, type Phrase, templateLine } from '../write-formulas.js';
import { fieldsOf, outsideTeams } from './cards.js';

export function say(id: string, text: string | Phrase): Data {
  return { kind: 'SendActivity', id, activity: templateLine(text) };
}

export function showCards(id: string, cards: readonly Data[]): Data {
  const attachments = cards.map((card) => ({ kind: 'AdaptiveCardTemplate', cardContent: cardContent(card) }));
  return {
    kind: 'SendActivity',
    id,
    activity: { attachments, ...(cards.length > 1 && { attachmentLayout: 'Carousel' }) },
  };
}

export function when(id: string, condition: string, actions: Data[], elseActions?: Data[]): Data {
  return {
    kind: 'ConditionGroup',
    id,
    conditions: [{ id: `${id}_yes`, condition: `=${condition}`, actions }],
    elseActions,
  };
}

/** No one kind of button sends its title in every channel, so the channel picks the card. */
export function showWelcome(id: string, card: Data): Data {
  if (!fieldsOf(card).canSubmit) return showCards(id, [card]);
  return when(
    id,
    'StartsWith(System.Activity.ChannelId, "msteams")',
    [showCards(`${id}InTeams`, [card])],
    [showCards(`${id}Elsewhere`, [outsideTeams(card)])],
  );
}

export function dialog(trigger: Data, actions: Data[], fields: Data = {}): Data {
  return {
    kind: 'AdaptiveDialog',
    ...fields,
    beginDialog: { kind: trigger.kind, id: 'main', ...trigger, actions },
  };
}

/** Braces are dropped from phrases, where Copilot Studio may read them as markup. */
export function intent(name: string, phrases: readonly string[]): Data {
  const queries = new Set(phrases.map((phrase) => oneLine(phrase.replace(/[{}]/g, ''))));
  queries.delete('');
  return { displayName: expression(name), ...(queries.size > 0 && { triggerQueries: [...queries] }) };
}
