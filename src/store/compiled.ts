import type { Compilable, CompiledQuery } from 'kysely';
import { isList } from '../base/path.js';
import { castOf, isPostgres, Placeholder, storable } from './dialect.js';
import type { Db } from './tables.js';

const shapeOf = (value: unknown): string =>
  isList(value) ? `[${value.map((item) => `${castOf(item)},`).join('')}]` : castOf(value);

/** Numbered in the order in which the values, and the items of their lists, come. */
function placeholdersFor(named: readonly [string, unknown][]): unknown {
  let count = 0;
  const next = (value: unknown): Placeholder => new Placeholder(count++, castOf(value));
  return Object.fromEntries(
    named.map(([name, value]) => [name, isList(value) ? value.map(next) : next(value)]),
  );
}

/**
 * A query that is built once and run often: building one takes longer than SQLite takes to run it. `build` gets
 * placeholders, so it may pass the values on, but never read them. Each length of a list is a query of its own.
 */
export function compiled<Values extends object, Row>(
  build: (db: Db, values: Values) => Compilable<Row>,
): (db: Db, values: Values) => Promise<Row[]> {
  const queries = new Map<string, CompiledQuery<Row>>();
  return async (db, values) => {
    const named: [string, unknown][] = Object.entries(values).filter(([, value]) => value !== undefined);
    let shape = String(isPostgres(db));
    for (const [name, value] of named) shape += ` ${name}${shapeOf(value)}`;
    let query = queries.get(shape);
    if (!query) {
      query = build(db, placeholdersFor(named) as Values).compile();
      queries.set(shape, query);
    }
    const given = named.flatMap(([, value]) => value);
    const parameters = query.parameters.map((each) =>
      each instanceof Placeholder ? storable(given[each.position]) : each,
    );
    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
