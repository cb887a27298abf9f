import type { Phrase } from '../english/phrase.js';
import type { Word } from '../english/word.js';

const PEOPLE =
  /^(?:staff|people|personnel|everyone|everybody|anyone|folks|crew|workforce|public|teams?|departments?|colleagues?|users?|employees?|students?|clients?|patients?|tenants?|residents?|parents?|agents|hires?|reps?|nurses?|admins?|leads?|guests?|graduates?|interns?|executives?|representatives?|alumni|citizens?|apprentices?|candidates?|faculty|pupils?|chefs?|architects?|analysts?|academics|professionals?)$/;
/** Most plural nouns that end so name people. */
const DOER = /(?:er|or|ist|ant|ian|ee)s$/;
const THING =
  /^(?:order|printer|computer|transfer|offer|server|number|matter|error|grant|fee|answer|letter|paper|folder|reminder|voucher|filter|container|router|scanner|locker|tender|cover|newsletter|monitor|sensor|door|floor|colour|color|factor|indicator|connector|list|checklist|plant|restaurant|guarantee|committee|degree|waiver|charger|career|center|quarter|chapter|register|roster)s$/;

export const isPerson = ({ key }: Word): boolean => PEOPLE.test(key) || (DOER.test(key) && !THING.test(key));

/** Whether a noun phrase names people, as “new starters in Leeds” does and “staff benefits” does not. */
export function namesPeople({ spoken }: Phrase): boolean {
  const end = spoken.findIndex(
    ({ tag, key }, at) => at > 0 && (tag === 'ADP' || ['who', 'and', 'or', 'that'].includes(key)),
  );
  return [spoken.at(end < 0 ? -1 : end - 1), spoken[end]?.key === 'and' ? spoken.at(-1) : undefined].some(
    (head) => head !== undefined && isPerson(head),
  );
}
