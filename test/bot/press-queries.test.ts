import assert from 'node:assert/strict';
import { mock } from 'node:test';
import SQLite from 'better-sqlite3';
import pg from 'pg';
import { correlationId } from '../../src/log.js';
import { draftAgent } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { POSTGRES_URL } from '../support/store.js';
import { useWorld } from '../support/world.js';

const SAVE = ['update agents', 'insert revisions', 'commit', 'insert sessions'];
const EXPECTED = POSTGRES_URL
  ? [
      'pg_try_advisory_lock',
      'select sessions',
      'select agents',
      'begin',
      'pg_advisory_xact_lock',
      ...SAVE,
      'pg_advisory_unlock',
    ]
  : ['select sessions', 'select agents', 'begin', ...SAVE];

const nameOf = (text) =>
  /pg_\w+lock/.exec(text)?.[0] ??
  [/^\w+/.exec(text)[0], ...(/(?:from|into|update) "(\w+)"/.exec(text)?.slice(1) ?? [])].join(' ');

/** Notes each query that reaches the database's driver, with the request that made it. */
function watchQueries() {
  const seen = [];
  const statement = Object.getPrototypeOf(new SQLite(':memory:').prepare('select 1'));
  for (const [owner, method] of [
    [pg.Client.prototype, 'query'],
    [statement, 'all'],
    [statement, 'run'],
  ]) {
    const original = owner[method];
    mock.method(owner, method, function (...args) {
      seen.push({ request: correlationId(), text: this.source ?? args[0].text ?? args[0] });
      return original.apply(this, args);
    });
  }
  return seen;
}

describe('a press that saves and shows the review', () => {
  const world = useWorld();
  afterEach(() => mock.restoreAll());

  it(`makes ${EXPECTED.length} queries`, async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    const card = await user.say('purpose');
    const { verb, data } = card.action('Review');
    const description = 'Answers questions about parking at the office.';
    const action = { type: 'Action.Execute', verb, data: { ...data, ...card.inputs, description } };
    const seen = watchQueries();
    const response = await user.send({
      type: 'invoke',
      name: 'adaptiveCard/action',
      value: { action },
      replyToId: card.id,
    });
    assert.match(await response.text(), /parking at the office[^]*request-approval/);
    const made = () =>
      seen
        // A pool may have to open a connection.
        .filter(
          ({ request, text }) =>
            request === response.headers.get('X-Correlation-Id') && !text.startsWith('set '),
        )
        .map(({ text }) => nameOf(text));
    await eventually(() => made().includes(EXPECTED.at(-1)));
    assert.deepEqual(made(), EXPECTED);
  });
});
