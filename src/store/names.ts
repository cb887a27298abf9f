import { CamelCasePlugin, type PluginTransformQueryArgs, type RootOperationNode } from 'kysely';

/**
 * Names are camelCase in code and snake_case in the store. Kysely's plugin copies each query's whole tree to rename
 * them, so here it renames only the results, and the compilers call `snakeCase` as they write each name.
 */
class StoredNames extends CamelCasePlugin {
  override transformQuery({ node }: PluginTransformQueryArgs): RootOperationNode {
    return node;
  }

  override snakeCase(name: string): string {
    return super.snakeCase(name);
  }
}

export const storedNames = new StoredNames();
