import { digestOf } from '../../base/digest.js';
import type { Files } from '../../base/files.js';
import { countOf } from '../../base/text.js';
import type { Finding } from '../../checks/rule.js';
import { type BuiltItem, verdictOf } from '../../targets/built-items.js';
import type { BuildInput } from '../../targets/target.js';
import { designSections } from './design.js';
import { type Block, redacted, type Report, subsection, tableOr } from './document.js';
import { untestedSection } from './evaluation.js';

export interface ReportFacts {
  input: BuildInput;
  outputs: Files;
  findings: readonly Finding[];
  items: readonly BuiltItem[];
  nextSteps: readonly string[];
  /** Rows for the overview that only the caller knows, such as who approved and how far the build got. */
  overview: readonly (readonly [label: string, value: string])[];
  guard?: readonly { label: string; status: string; evidence: string; remedy: string }[] | undefined;
}

function comparison({ input, outputs, items, findings, guard = [] }: ReportFacts): Block[] {
  const noted = findings.map(({ severity, message, waiver }) =>
    waiver === undefined ? [severity, message] : ['waived', `${message} Reason for waiving: ${waiver}`],
  );
  // A folder repeats what the package holds, and would fill a page with checksums.
  const files = [...outputs]
    .filter(([path]) => !path.includes('/'))
    .map(([path, bytes]) => [path, countOf(bytes.length, 'byte'), digestOf(bytes)]);
  const checks = guard.map(({ label, status, evidence, remedy }) => [label, status, `${evidence} ${remedy}`]);
  return [
    {
      headings: ['Kind', 'Item', 'State', 'Note'],
      rows: items.map(({ kind, name, state, note }) => [kind, name, state, note]),
    },
    { subheading: 'Deferred' },
    tableOr(
      'Nothing is deferred.',
      ['Kind', 'Item'],
      input.agent.deferred.map(({ kind, name }) => [kind, name]),
    ),
    ...subsection('Findings', ['Severity', 'Finding'], noted),
    ...subsection('Checks of the environment', ['Check', 'Status', 'Evidence'], checks),
    ...subsection('Files', ['File', 'Size', 'SHA-256'], files),
  ];
}

export function composeReport(facts: ReportFacts): Report {
  const { input, items, nextSteps } = facts;
  const { agent, version } = input;
  const { brief, target } = agent;
  const { name, description = '', primaryUsers } = brief.agent;
  const matching = items.filter(({ state }) => state === 'MATCH').length;
  const rows = [
    ['Verdict', `${verdictOf(items)}: ${matching} of ${countOf(items.length, 'item')} built as specified`],
    ['Target', target.label],
    ...(primaryUsers ? [['For', primaryUsers]] : []),
    ...(brief.business.problemStatement ? [['Problem', brief.business.problemStatement]] : []),
    ['Version', version],
    ...(brief.carried.leftOut ?? []).map((line) => ['Not carried over', line]),
    ...facts.overview,
  ];
  return redacted({
    title: `Build report: ${name}`,
    sections: [
      ['Overview', [{ text: description }, { headings: ['Item', 'Value'], rows }]],
      ...designSections(agent, items),
      ['Specified against actual', comparison(facts)],
      untestedSection(brief),
      ['Next steps', [{ steps: nextSteps }]],
    ],
  });
}
