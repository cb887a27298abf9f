import { diffBriefs } from '../../brief/diff.js';
import { countOf } from '../../brief/text.js';
import { loweredThresholds } from '../../evals/fixes/check.js';
import type { Approval } from '../../services/approvals/approval-record.js';
import { changeList } from '../cards/changes.js';
import { heading, notice, paragraph } from '../cards/parts.js';
import type { Element } from '../cards/render.js';

/** For the lines that follow the changes. */
const MARGIN = 800;

/** What differs from the revision that the approver last saw, within `room` characters of JSON. */
export function changesSince({ baseline, brief }: Approval, room: number): Element[] {
  if (!baseline) return [];
  const changes = diffBriefs(baseline.brief, brief);
  if (changes.length === 0) return [];
  const lowered = loweredThresholds(baseline.brief, brief);
  const lead = [
    heading(
      `Changed since revision ${baseline.revision}${baseline.wasApproved ? ', the last approved' : ''}`,
    ),
    ...(lowered.length > 0 ? [notice('attention', 'The tests are now easier to pass.', ...lowered)] : []),
  ];
  const versions = [
    [
      ...lead,
      ...changeList(changes, room - JSON.stringify(lead).length - MARGIN),
      heading('The whole agent'),
    ],
    [...lead, paragraph(`This card has no room for ${countOf(changes.length, 'change')}.`, 'aside')],
  ];
  const warning = `The tests are now easier to pass in ${countOf(lowered.length, 'way')}.`;
  return (
    versions.find((version) => JSON.stringify(version).length <= room) ??
    (lowered.length > 0 ? [paragraph(warning)] : [])
  );
}
