import { systemCode, toXdoError } from '@xdo/core/base';
import { CommanderError } from 'commander';
import { FAULT, WRONG_CALL } from './exit-codes.ts';
import { createProgram } from './program.ts';
import { strayError } from './stray-error.ts';
import { terminal } from './terminal.ts';

function report(thrown: unknown): number {
  if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : WRONG_CALL;
  const { diagnostic, diagnostics } = toXdoError(thrown);
  for (const each of diagnostics) terminal.report(each);
  return diagnostic.code === 'wrong-call' ? WRONG_CALL : FAULT;
}

/** A timer or a socket that a plugin left open must not keep the command from ending, but the output must be out first. */
async function exit(code: number): Promise<never> {
  for (const stream of [process.stdout, process.stderr])
    if (stream.writableLength > 0) await new Promise((done) => stream.write('', done));
  process.exit(code);
}

// As in `xdo render page.xdo | head`.
process.stdout.on('error', (error) => process.exit(systemCode(error) === 'EPIPE' ? 0 : report(error)));
process.stderr.on('error', () => {});
let exitCode = 0;
// A hook or a plugin can throw from a timer, or drop a promise that rejects. The rest of the work is still good.
process.on('uncaughtException', (error) => {
  terminal.report(strayError(error));
  exitCode = FAULT;
});
const program = createProgram(async (command) => {
  terminal.verbose = program.opts().verbose === true;
  exitCode = (await command()) || exitCode;
});
void program
  .parseAsync()
  .then(() => exitCode, report)
  .then(exit);
