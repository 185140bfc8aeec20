import { buildProject } from '@xdo/build';
import { XdoError } from '@xdo/core';
import { FAULT, WRONG_CALL } from '../exit-codes.ts';
import { openSite, recipeFor, type SiteFlags } from '../open-site.ts';
import { count, grouped, shortPath, terminal } from '../terminal.ts';

interface BuildFlags extends SiteFlags {
  readonly force?: boolean;
  readonly overwrite?: boolean;
  readonly jobs?: number;
}

export async function build(source: string | undefined, flags: BuildFlags): Promise<number> {
  const { force, overwrite, jobs, verbose, out } = flags;
  const project = await openSite(recipeFor(source, flags));
  const result = await buildProject(project, {
    force,
    overwrite,
    jobs,
    onProgress: (done, total) => terminal.progress(done, total),
    onRebuild: verbose ? (file, reason) => terminal.say(`${terminal.place({ file })}: ${reason}`) : undefined,
    onWait: () => terminal.say('Waiting for another build of this project to end.'),
  }).catch((error: unknown) => {
    const isCallersFault =
      XdoError.is(error) &&
      ['output-over-source', 'inner-source'].includes(error.diagnostic.code) &&
      (out ?? source) !== undefined;
    if (!isCallersFault) throw error;
    terminal.report(error.diagnostic);
    return undefined;
  });
  if (!result) return WRONG_CALL;

  for (const diagnostic of result.diagnostics) terminal.report(diagnostic);
  const { ok, rendered, skipped, failed, copied, removed, diagnostics } = result;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  const details = [
    skipped > 0 && `${grouped(skipped)} up to date`,
    copied > 0 && `${count(copied, 'file')} copied`,
    removed > 0 && `${grouped(removed)} removed`,
    warnings > 0 && count(warnings, 'warning'),
    failed > 0 && `${grouped(failed)} failed`,
  ].filter(Boolean);
  const where = `${shortPath(project.core.settings.output)} in ${(performance.now() / 1000).toFixed(2)} s`;
  terminal.summary(
    ok,
    `Built ${count(rendered, 'page')} into ${where}${details.length > 0 ? ` (${details.join(', ')})` : ''}.`,
  );
  return ok ? 0 : FAULT;
}
