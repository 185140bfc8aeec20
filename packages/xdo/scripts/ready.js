// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a fresh clone.
import { buildOnce, changedAt, npm } from './build-once.js';

export { ROOT } from './build-once.js';

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json'))
  npm('ci --include=dev --no-audit --no-fund');
await buildOnce();
