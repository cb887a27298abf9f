import { readFileSync } from 'node:fs';
import { shippedPath } from '../src/installation.js';
import { figure, median, type Row } from './row.js';

/** The built modules, since tsx adds work of its own to every function that it compiles. */
const built = (path: string) => import(new URL(`../dist/${path}`, import.meta.url).href);
const { parseDataFile } = await built('base/data-file.js');
const { parseBrief } = await built('brief/parse.js');
const { loadBuildConfig } = await built('settings/config.js');
const { filesInMemory } = await built('engine/subject.js');
const { reviewBrief } = await built('files/review.js');

const WARM_ROUNDS = 100;
const ROUNDS = 200;

const USUAL = parseDataFile(readFileSync(shippedPath('examples/it-helpdesk.yaml')), 'it-helpdesk.yaml');

/** The helpdesk example with ten times the text at `size` 10. No text comes twice, so nothing can be remembered. */
function briefOf(size: number, round: number, target: string): unknown {
  const tagged = (text: string, copy = 0): string =>
    text.startsWith('https:')
      ? text.replace('your-company', 'fabrikam').replace('/IT/', `/IT${round}x${copy}/`)
      : text.replace(/\.?$/gm, (end, at) =>
          end === '' && text[at - 1] === '.' ? '' : ` ${round}x${copy}${end}`,
        );
  const copies = <Item>(make: (copy: number) => Item): Item[] =>
    Array.from({ length: size }, (_, copy) => make(copy));
  const list = (items: Record<string, string>[]): object[] =>
    copies((copy) =>
      items.map((item) =>
        Object.fromEntries(
          Object.entries(item).map(([key, text]) => [key, key === 'phase' ? text : tagged(text, copy)]),
        ),
      ),
    ).flat();
  const prose = (text: string): string => copies((copy) => tagged(text, copy)).join('\n');
  const { agent, capabilities, knowledge, boundaries } = USUAL;
  return parseBrief({
    target,
    agent: {
      name: tagged(agent.name),
      description: prose(agent.description),
      primaryUsers: prose(agent.primaryUsers),
      persona: prose(agent.persona),
      responseFormat: prose(agent.responseFormat),
      conversationStarters: list(agent.conversationStarters),
    },
    capabilities: list(capabilities),
    knowledge: list(knowledge),
    boundaries: { decline: list(boundaries.decline), refuse: list(boundaries.refuse) },
  });
}

async function timeOf(brief: unknown): Promise<number> {
  const settings = loadBuildConfig({});
  const start = performance.now();
  await reviewBrief({ brief, files: filesInMemory(new Map()) }, settings, true);
  return performance.now() - start;
}

async function rowFor(target: string): Promise<Row> {
  const rounds: number[][] = [];
  for (let round = 0; round < WARM_ROUNDS + ROUNDS; round++)
    rounds.push([
      await timeOf(briefOf(1, 2 * round, target)),
      await timeOf(briefOf(10, 2 * round + 1, target)),
    ]);
  const [usual, tenfold] = [0, 1].map((column) =>
    median(rounds.slice(WARM_ROUNDS).map((times) => times[column])),
  );
  return {
    work: `Checking a usual brief (${target})`,
    measured: `${figure(usual)} ms`,
    baseline: `Ten times its size: ${figure(tenfold)} ms (${figure(tenfold / usual)} times)`,
    target: 'Under 10 ms; at most 12 times that',
    holds: usual < 10 && tenfold <= 12 * usual,
  };
}

export async function benchCheck(): Promise<Row[]> {
  return [await rowFor('declarative'), await rowFor('studio')];
}
