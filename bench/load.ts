import { Agent, request } from 'node:http';
import { percentile } from './row.js';

/** One person, who sends their next activity as soon as the last one is answered. */
export interface Presser {
  next(): string;
  /** Throws unless this is the right answer to the last activity. */
  verify(answer: string): void;
}

export interface Load {
  presses: number;
  perSecond: number;
  p99: number;
  slowest: number;
}

// Not `fetch`, which costs several times as much and would take the server's share of a small machine.
function post(agent: Agent, { hostname, port }: URL, body: string): Promise<string> {
  return new Promise((resolve, reject) => {
    const headers = { 'Content-Type': 'application/json', 'Content-Length': Buffer.byteLength(body) };
    request({ agent, hostname, port, path: '/api/messages', method: 'POST', headers, timeout: 30_000 })
      .on('response', (response) => {
        let text = '';
        // The answers are searched for ASCII alone, and this is the cheapest way to decode them.
        response.setEncoding('latin1');
        response.on('data', (chunk) => (text += chunk)).on('error', reject);
        response.on('end', () => {
          if (response.statusCode === 200) resolve(text);
          else reject(new Error(`A press was answered with ${response.statusCode}: ${text}`));
        });
      })
      .on('timeout', () => reject(new Error('A press was not answered in 30 seconds.')))
      .on('error', reject)
      .end(body);
  });
}

/** Everyone presses at once until `until` settles. The first wrong answer ends the run. */
export async function pressUntil(url: string, pressers: Presser[], until: Promise<unknown>): Promise<Load> {
  const [agent, address] = [new Agent({ keepAlive: true }), new URL(url)];
  const times: number[] = [];
  const start = performance.now();
  let isOver = false;
  const keepPressing = async (presser: Presser): Promise<void> => {
    while (!isOver) {
      const body = presser.next();
      const sent = performance.now();
      const answer = await post(agent, address, body);
      times.push(performance.now() - sent);
      presser.verify(answer);
    }
  };
  try {
    await Promise.all([until.finally(() => (isOver = true)), ...pressers.map(keepPressing)]);
  } finally {
    isOver = true;
    agent.destroy();
  }
  const perSecond = (1000 * times.length) / (performance.now() - start);
  return { presses: times.length, perSecond, p99: percentile(times, 0.99), slowest: percentile(times, 1) };
}
