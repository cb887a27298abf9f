import { importBytes } from '../engine/import.js';
import { serveIsolated } from './isolated.js';

serveIsolated(importBytes);
