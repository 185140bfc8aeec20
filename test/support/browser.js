import { chromium } from 'playwright-core';
import { ROOT, run } from './scratch.js';

export async function launch() {
  const executablePath = process.env.CHROMIUM ?? (await run(ROOT, 'sh', '-c', 'command -v chromium')).trim();
  return chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  });
}
