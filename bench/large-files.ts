import assert from 'node:assert/strict';
import { pdf } from '../test/support/pdf.js';
import { awaitCard, draftUsualAgent } from './authors.js';
import type { Bot, Person } from './servers.js';

const PAGES = 200;
const API_BYTES = 10 * 1024 * 1024;

/** `edition` makes each file different, since the server remembers what it has read. */
function handbook(edition: number): Buffer {
  return pdf(
    Array.from({ length: PAGES }, (_, page) => ({
      heading: `Section ${page + 1} of edition ${edition}`,
      lines: Array.from(
        { length: 30 },
        (_, line) => `Rule ${page}.${line}: keep the receipt, and claim within thirty days of the journey.`,
      ),
    })),
  );
}

function resource(number: number): { paths: object; schema: object } {
  const content = { 'application/json': { schema: { $ref: `#/components/schemas/Record${number}` } } };
  const responses = { 200: { description: 'The record', content }, 404: { description: 'There is none' } };
  const parameters = [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }];
  const field = (index: number): [string, object] => [
    `field${index}`,
    { type: 'string', maxLength: 200, description: `Field ${index} of record ${number}, as it was entered.` },
  ];
  return {
    paths: {
      parameters,
      get: { operationId: `getRecord${number}`, summary: `Returns a record of kind ${number}.`, responses },
      put: {
        operationId: `putRecord${number}`,
        summary: `Replaces a record of kind ${number}.`,
        requestBody: { content },
        responses,
      },
    },
    schema: {
      type: 'object',
      properties: Object.fromEntries(Array.from({ length: 50 }, (_, at) => field(at))),
    },
  };
}

function description(edition: number): Buffer {
  const count = Math.ceil(API_BYTES / JSON.stringify(resource(0)).length);
  const resources = Array.from({ length: count }, (_, number) => resource(number));
  return Buffer.from(
    JSON.stringify({
      openapi: '3.0.3',
      info: { title: 'Records', version: `1.${edition}` },
      servers: [{ url: 'https://records.fabrikam.com' }],
      paths: Object.fromEntries(resources.map(({ paths }, number) => [`/kind${number}/{id}`, paths])),
      components: { schemas: Object.fromEntries(resources.map(({ schema }, at) => [`Record${at}`, schema])) },
    }),
  );
}

/** Uploads a file, and waits for the card that shows what was read in it. */
export async function upload(
  user: Person,
  link: string,
  name: string,
  body: Buffer,
  read: RegExp,
): Promise<void> {
  const response = await fetch(`${link}&name=${name}`, { method: 'POST', body });
  assert.equal(response.status, 204, await response.text());
  await awaitCard(user, read);
}

/** Makes the two files and two people to bring them. What it gives uploads both, and ends when both are read. */
export async function prepareLargeFiles(bot: Bot, edition: number): Promise<() => Promise<unknown>> {
  const bringer = async (name: string, bytes: Buffer, read: RegExp): Promise<() => Promise<void>> => {
    const user = bot.person('Uploader');
    await draftUsualAgent(user, 'Records Guide');
    const { url } = (await user.say('knowledge')).action('Upload files');
    return () => upload(user, url, name, bytes, read);
  };
  const uploads = [
    await bringer('handbook.pdf', handbook(edition), new RegExp(`${PAGES} pages`)),
    await bringer('records.json', description(edition), /record of kind 0/),
  ];
  return () => Promise.all(uploads.map((start) => start()));
}
