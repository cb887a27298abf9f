import { secretFree } from '../engine/resolve.js';
import { setupSheetMarkdown } from '../targets/declarative/setup-sheet/markdown.js';
import { setupSheetPage } from '../targets/declarative/setup-sheet/page.js';
import { setupSheet } from '../targets/declarative/setup-sheet/sheet.js';
import type { Draft } from './agents.js';
import type { Actor } from './context.js';
import type { Services } from './index.js';
import type { LinkProof } from './signed-links.js';

type Form = 'page' | 'setup-sheet.md';

export function linkToSheet(
  { links }: Services,
  { tenantId, id: personId }: Actor,
  { id, revision }: Draft,
  form: Form,
): string {
  return links.sign(`/sheets/${links.pack([tenantId, personId, id, String(revision)])}/${form}`);
}

/** The sheet of the revision that the link was made for. */
export async function openSheet(
  { links, agents }: Services,
  token: string,
  form: Form,
  proof: LinkProof,
): Promise<string> {
  links.verify(`/sheets/${token}/${form}`, proof);
  const [tenantId = '', id = '', agentId = '', revision] = links.unpack(token);
  const { agent } = await agents.review(
    await agents.open({ tenantId, id, name: '' }, agentId, Number(revision)),
  );
  const sheet = setupSheet(secretFree(agent));
  return form === 'page' ? setupSheetPage(sheet) : setupSheetMarkdown(sheet);
}
