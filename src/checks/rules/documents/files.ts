import { type DocumentFacts, extensionOf } from '../../../authoring/documents/facts.js';
import { sizeRefusal } from '../../../authoring/documents/sizes.js';
import { sourceLabel } from '../../../authoring/sources.js';
import type { TargetProfile } from '../../../authoring/target-profile.js';
import { listOf, quote } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';
import { attachedDocuments, documentRule } from './attached.js';

/** Office opens a web page or rich text under these names, so a search may manage too. */
const LENIENT_EXTENSIONS = ['doc', 'xls', 'ppt'];

function isRefusedType({ outcome, name }: DocumentFacts, target: TargetProfile): boolean {
  return outcome !== 'unavailable' && !target.limits.files.extensions.includes(extensionOf(name));
}

export const fileRules: Rule[] = [
  {
    id: 'document-not-attached',
    severity: 'warning',
    title: 'A source is an uploaded file, but names none',
    why: 'The agent is built without it, and then answers from its training without saying so.',
    *check({ brief }) {
      for (const [index, source] of entriesInScope(brief.knowledge)) {
        if (source.type !== 'file' || source.file) continue;
        yield {
          path: ['knowledge', index, 'file'],
          message: `The source ${quote(sourceLabel(source))} has no file. Attach one, or mark the source for later.`,
          fix: { title: 'Mark it for later', edits: [set(['knowledge', index, 'phase'], 'future')] },
        };
      }
    },
  },
  documentRule(
    {
      id: 'document-unavailable',
      severity: 'error',
      title: 'A file is missing, cannot be opened or lies outside the brief’s folder',
      why: 'The agent cannot be built without the file.',
    },
    ({ facts }) => (facts.outcome === 'unavailable' ? { message: facts.reason } : undefined),
  ),
  documentRule(
    {
      id: 'document-empty',
      severity: 'error',
      title: 'A file is empty',
      why: 'The agent finds nothing in it, and then answers from its training without saying so.',
    },
    ({ facts, label, index }) =>
      facts.outcome === 'empty'
        ? {
            message: `${label} is empty. Attach it again, or remove it.`,
            fix: { title: 'Remove it', edits: [remove(['knowledge', index])] },
          }
        : undefined,
  ),
  documentRule(
    {
      id: 'document-damaged',
      severity: 'error',
      title: 'A file is damaged',
      why: 'A file that cannot be opened is never indexed, and nothing says so.',
    },
    ({ facts, label }) =>
      facts.outcome === 'damaged'
        ? { message: `${label} is damaged or incomplete. Save a new copy from the original and attach that.` }
        : undefined,
  ),
  documentRule(
    {
      id: 'document-mislabelled',
      severity: 'error',
      title: 'A file is not what its name says',
      why: 'The ending of the name decides how a file is read, so the wrong one leaves it unread.',
    },
    ({ facts, label }, { target }) => {
      if (facts.outcome !== 'mislabelled' || isRefusedType(facts, target)) return undefined;
      const extension = extensionOf(facts.name);
      return {
        message: `${label} ends in .${extension} but is really ${facts.actual}. Give it the right ending, or save it again from the original.`,
        ...(LENIENT_EXTENSIONS.includes(extension) && { severity: 'warning' }),
      };
    },
  ),
  documentRule(
    {
      id: 'document-locked',
      severity: 'error',
      title: 'A file is encrypted by a password or a sensitivity label',
      why: 'The upload succeeds, but the file is never indexed.',
    },
    ({ facts, label }) => {
      if (facts.outcome !== 'locked') return undefined;
      return facts.by === 'password'
        ? {
            message: `${label} needs a password. Attach a copy without one, if everyone who uses the agent may read it.`,
          }
        : {
            severity: 'warning',
            message: `${label} is encrypted by a sensitivity label, so it was not assessed and may not be indexed. Keep it in SharePoint and add its address instead.`,
          };
    },
  ),
  documentRule(
    {
      id: 'document-type-refused',
      severity: 'error',
      title: 'The target does not take this type of file',
      why: 'The upload is refused.',
    },
    ({ facts, label }, { target }) => {
      if (!isRefusedType(facts, target)) return undefined;
      const taken = listOf(target.limits.files.extensions, 'or');
      return {
        message: `${target.label} does not take files like ${label}. Save it as one of these: ${taken}.`,
      };
    },
  ),
  documentRule(
    {
      id: 'document-too-large',
      severity: 'error',
      title: 'A file is over the target’s size limit',
      why: 'The upload is refused.',
    },
    ({ facts, label }, { target }) => {
      const message = sizeRefusal(label, facts.size, target);
      return message === undefined ? undefined : { message };
    },
  ),
  {
    id: 'documents-too-many',
    severity: 'error',
    title: 'There are more files than the target takes',
    why: 'The upload is refused.',
    *check(subject) {
      const documents = attachedDocuments(subject);
      const limit = subject.target.limits.files.count;
      const firstExtra = documents[limit];
      if (!firstExtra) return;
      yield {
        path: ['knowledge', firstExtra.index, 'file'],
        message: `The agent has ${documents.length} files, and ${subject.target.label} takes ${limit}. Put them in a SharePoint folder and add its address instead.`,
      };
    },
  },
  documentRule(
    {
      id: 'document-not-assessed',
      severity: 'info',
      title: 'A file’s content could not be inspected',
      why: 'No finding on its text, headings or age does not mean that they are sound.',
    },
    ({ facts, label }, { target }) =>
      facts.outcome === 'not-assessed' && !isRefusedType(facts, target)
        ? { message: `The content of ${label} was not assessed. ${facts.reason}` }
        : undefined,
  ),
];
