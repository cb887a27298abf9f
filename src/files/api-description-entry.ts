import { type DescriptionFile, readDescription } from '../authoring/openapi/read.js';
import { serveIsolated } from './isolated.js';
import { packApi } from './packed-api.js';

serveIsolated(async (file: DescriptionFile) => packApi(await readDescription(file)));
