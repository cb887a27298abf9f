import { globalVariablesOf, type VariableFacts } from '../../../authoring/knowledge/variables.js';
import { readLink } from '../../../authoring/links.js';
import { isDynamic, isLoneVariable, variablesIn } from '../../../authoring/links/dynamic.js';
import { sourceLabel } from '../../../authoring/sources.js';
import { isBlank, quote } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import type { Fix, Rule } from '../../rule.js';
import type { BriefSubject } from '../../subject.js';
import { type ReadSource, readSources } from './readings.js';

interface Use extends ReadSource {
  name: string;
  facts: VariableFacts | undefined;
}

/** A brief that insists on a target which fills in no variables is built without those sources. */
function usesOfVariables({ brief, target }: BriefSubject): Use[] {
  const dynamic = readSources(brief).filter(({ link }) => link && isDynamic(link.url));
  if (dynamic.length === 0 || (brief.target && !target.supports.addressVariables)) return [];
  const known = globalVariablesOf(brief);
  return dynamic.flatMap((read) =>
    variablesIn(read.link?.url ?? '').map((name) => ({ ...read, name, facts: known.get(name) })),
  );
}

function askAtStart({ name, facts }: Use): Fix {
  const prompt = `Which ${name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase()} should I use?`;
  const edit =
    facts?.index === undefined
      ? append(['globalVariables'], { name, prompt })
      : set(['globalVariables', facts.index, 'prompt'], prompt);
  return { title: 'Ask for it at the start', edits: [edit] };
}

function defectOfValue(value: string, { link, type }: Use): string | undefined {
  if (!isLoneVariable(link?.url ?? ''))
    return /[/?#]/.test(value) ? 'one part of a path, with no slash, question mark or hash sign' : undefined;
  const given = readLink(value);
  const isDirect = given?.type === type && !given?.convertedFrom && /^https?:\/\/[^?]+$/i.test(value.trim());
  return isDirect
    ? undefined
    : `the direct address of a ${type === 'website' ? 'website' : 'SharePoint site or folder'}, from https:// on`;
}

export const variableRules: Rule[] = [
  {
    id: 'source-variable-encoded',
    severity: 'error',
    title: 'The braces of a variable in an address are encoded',
    why: 'Encoded braces are ordinary text, so the variable is never filled in.',
    *check({ brief }) {
      for (const { source, label, path, link } of readSources(brief)) {
        if (!link || !isDynamic(link.url) || isDynamic(source.url ?? '')) continue;
        yield {
          path: [...path, 'url'],
          message: `The address of ${label} has %7B and %7D where its variable needs { and }.`,
          fix: { title: 'Restore the braces', edits: [set([...path, 'url'], link.url)] },
        };
      }
    },
  },
  {
    id: 'source-variable-unset',
    severity: 'error',
    title: 'An address uses a variable that has no value at the first search',
    why: 'With an empty variable the address leads nowhere, and the search finds nothing.',
    *check(subject) {
      for (const use of usesOfVariables(subject)) {
        const assigned = use.facts?.assigned ?? 'never';
        if (assigned === 'at-start') continue;
        const defect =
          assigned === 'later'
            ? 'is set only in a topic that may run after the first search'
            : use.facts
              ? 'never gets a value'
              : 'does not exist';
        yield {
          path: [...use.path, 'url'],
          ...(assigned === 'later' && { severity: 'warning' }),
          subject: use.name,
          message: `The address of ${use.label} uses Global.${use.name}, which ${defect}. Give it a fixed value, or ask for it when the conversation starts.`,
          fix: askAtStart(use),
        };
      }
    },
  },
  {
    id: 'source-variable-value',
    severity: 'error',
    title: 'A variable’s value does not fit its place in an address',
    why: 'The value is put in as it is while the agent runs, so no link is converted.',
    *check(subject) {
      for (const use of usesOfVariables(subject)) {
        const { index, value = '' } = use.facts ?? {};
        const needed = isBlank(value) ? undefined : defectOfValue(value, use);
        if (index === undefined || needed === undefined) continue;
        const direct = isLoneVariable(use.link?.url ?? '') ? readLink(value)?.url : undefined;
        const path = ['globalVariables', index, 'value'];
        yield {
          path,
          subject: sourceLabel(use.source),
          message: `For the source ${use.label}, the value of ${quote(use.name)} must be ${needed}.`,
          ...(direct &&
            !defectOfValue(direct, use) && {
              fix: { title: 'Use the direct address', edits: [set(path, direct)] },
            }),
        };
      }
    },
  },
];
