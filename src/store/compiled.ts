import type { Compilable, CompiledQuery } from 'kysely';
import { castOf, isPostgres, Placeholder, storable } from './dialect.js';
import type { Db } from './tables.js';

/**
 * A query that is built once and run often: building one takes longer than SQLite takes to run it. `build` gets
 * placeholders, so it may pass the values on, but never read them or put them in a list.
 */
export function compiled<Values extends object, Row>(
  build: (db: Db, values: Values) => Compilable<Row>,
): (db: Db, values: Values) => Promise<Row[]> {
  const queries = new Map<string, CompiledQuery<Row>>();
  return async (db, values) => {
    const named: [string, unknown][] = Object.entries(values);
    let shape = String(isPostgres(db));
    for (const [name, value] of named) shape += ` ${name}${castOf(value)}`;
    let query = queries.get(shape);
    if (!query) {
      const placeholders = named.map(([name, value]) => [name, new Placeholder(name, castOf(value))]);
      query = build(db, Object.fromEntries(placeholders) as Values).compile();
      queries.set(shape, query);
    }
    const parameters = query.parameters.map((each) =>
      each instanceof Placeholder ? storable(values[each.name as keyof Values]) : each,
    );
    return (await db.executeQuery<Row>({ ...query, parameters })).rows;
  };
}
