export type ApiTables = object;
