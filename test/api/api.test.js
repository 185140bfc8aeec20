import { readFileSync } from 'node:fs';
import { ROOT, run } from '../support/scratch.js';

test('the public API is as report.txt has it; after a change on purpose, run `npm run api`', async () => {
  expect(await run(ROOT, process.execPath, 'test/api/report.js')).toBe(
    readFileSync(new URL('report.txt', import.meta.url), 'utf8'),
  );
});
