import { API_LIMITS } from '../../../authoring/openapi/reading.js';
import { UserError } from '../../../base/errors.js';
import { quote } from '../../../base/text.js';
import { readApi } from '../../../files/api-descriptions.js';
import { mayBeDescription, recogniseDescription } from '../../../services/uploads/api-uploads.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import { primary } from '../../core/cards/buttons.js';
import type { Message } from '../../core/message.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { caution, type StepContext, type StepOutcome } from '../../core/steps/step.js';
import { uploadLink } from '../../core/steps/upload-link.js';
import { addApi, type Description, offerApi, replaceApi } from './descriptions.js';
import { ACTIONS_STEP, HOME, openByKey, type Opened, readUpload, screenLocation } from './screen.js';

/** A refused text comes back in the form, which must still fit in a card. */
const PASTE_LENGTH = 18_000;
const NOTHING_GIVEN = 'Give the address of an OpenAPI description, or paste its whole text.';
const NOT_AT_ADDRESS =
  'That address gives no OpenAPI description. If it is a page about the API, look there for a link to the raw JSON or YAML file.';

type Use = (description: Description) => StepOutcome | Promise<StepOutcome>;

/** Teams shows some links by their title, and keeps the address in the message's HTML. */
export function addressIn({ text, html }: Pick<Message, 'text' | 'html'>): string | undefined {
  const typed = /https?:\/\/[^\s<>"]+/i.exec(text)?.[0].replace(/[.,;)]$/, '');
  return typed ?? /href="(https?:[^"]+)"/i.exec(html)?.[1]?.replaceAll('&amp;', '&');
}

/** Stores and reads a pasted description, or the one at an address. Gives the reason when there is none. */
async function obtain({ turn, draft }: StepContext, text: string, html = ''): Promise<Description | string> {
  const { uploads } = turn.services;
  const address = mayBeDescription(text) ? undefined : addressIn({ text, html });
  if (address === undefined && !mayBeDescription(text)) return NOTHING_GIVEN;
  try {
    const bytes = Buffer.from(text.replace(/^```\w*\n|\n```$/g, ''));
    const upload = await (address === undefined
      ? uploads.add(turn.actor, draft.id, { name: 'The pasted text', bytes })
      : uploads.addFromWeb(turn.actor, draft.id, address, API_LIMITS.bytes));
    const reading = await (address === undefined ? readApi(upload) : recogniseDescription(upload));
    return reading?.api ? { id: upload.id, api: reading.api } : (reading?.problem ?? NOT_AT_ADDRESS);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
}

export async function takeTyped(at: StepContext, { text, html }: Message, use: Use): Promise<StepOutcome> {
  const found = await obtain(at, text, html);
  return typeof found === 'string' ? { notice: caution(found) } : use(found);
}

export async function takeFile(at: StepContext, upload: Upload): Promise<StepOutcome | undefined> {
  // A file arrives without the open card's parameters, which the session still has.
  const { place } = at.turn;
  const params = place?.agentId === at.draft.id && place.step === ACTIONS_STEP ? place.params : {};
  const replaced =
    params.screen === 'replace' && !params.file ? await openByKey(at, params.action) : undefined;
  const isAsked = replaced !== undefined || params.screen === 'add-api';
  const reading = await (isAsked ? readApi(upload) : recogniseDescription(upload));
  if (!reading) return undefined;
  const { api, problem = '' } = reading;
  if (!api) return { notice: caution(problem), ...(isAsked && { to: { step: ACTIONS_STEP, params } }) };
  return replaced ? replaceApi(at, replaced, { id: upload.id, api }) : offerApi(at, { id: upload.id, api });
}

function intake(at: StepContext, question: string, hint: string, use: Use, back = HOME): Screen {
  return {
    view: () => ({
      question,
      hint,
      actions: [
        primary(at.press('Read it', { form: 'submit' })),
        uploadLink(at, 'Upload a file', ACTIONS_STEP, API_LIMITS.bytes),
        at.press('Back', { form: 'discard', to: back }),
      ],
    }),
    fields: () => [
      {
        id: 'description',
        label: 'Its address, or its text',
        kind: 'long',
        max: PASTE_LENGTH,
        placeholder: 'https://…/openapi.json',
        hint: 'OpenAPI or Swagger, in JSON or YAML. Send a long one as a file, here in the chat or by upload.',
      },
    ],
    async save(_at, { description = '' }) {
      const found = await obtain(at, description);
      return typeof found === 'string' ? { problems: { description: found } } : use(found);
    },
    answer: (_at, message) => takeTyped(at, message, use),
  };
}

export function addApiScreen(at: StepContext): Screen {
  const hint = 'It is the file that lists what the API can do. Whoever runs the API will have it.';
  return intake(at, 'Where is the API’s description?', hint, (found) => offerApi(at, found));
}

export function replaceScreen(at: StepContext, opened: Opened): Screen {
  const { key, name } = opened;
  if (at.params.file === undefined) {
    const hint = `${quote(name)} keeps its ticks and your wording, wherever the operations still exist.`;
    const use: Use = (found) => replaceApi(at, opened, found);
    return intake(at, 'Where is the newer description?', hint, use, screenLocation('action', key));
  }
  return {
    view: () => ({
      question: 'Replace the description?',
      hint: `The agent already has ${quote(name)}, which looks like the same API. Replacing keeps its ticks and your wording.`,
      actions: [
        primary(at.press('Replace', { act: 'use-file', arg: 'replace' })),
        at.press('Add as another', { act: 'use-file', arg: 'add' }),
        at.press('Back', { to: HOME }),
      ],
    }),
  };
}

export async function useFile(at: StepContext, how: string): Promise<StepOutcome> {
  const { file: id = '', action } = at.params;
  const { api, problem = '' } = await readUpload(at, id);
  if (!api) return { notice: caution(problem), to: HOME };
  const opened = how === 'replace' ? await openByKey(at, action) : undefined;
  return opened ? replaceApi(at, opened, { id, api }) : addApi(at, { id, api });
}
