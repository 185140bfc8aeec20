import type { AttributeRewriter } from '@xdo/core';
import { composed, encodePath, toXdoError, warning } from '@xdo/core/base';
import { caseClashes } from '../letter-case.ts';
import { planBuild } from '../plan.ts';
import type { Project } from '../project.ts';
import type { SiteDiagnostic } from '../results.ts';
import { makeRoutes } from '../routes.ts';
import { LinkJudge } from './judge-link.ts';
import { Redirects } from './redirects.ts';
import { linkingType, mayHoldUrl, scanLinks } from './scan-links.ts';
import { copiedText, Survey } from './survey.ts';

export interface CheckResult {
  readonly ok: boolean;
  readonly pages: number;
  readonly links: number;
  readonly diagnostics: readonly SiteDiagnostic[];
}

const unchanged: AttributeRewriter = (value) => value;

/** Renders a site without writing, and judges its links and marks. It adds a tap to the engine, so give it one of its own. */
export async function checkSite(project: Project): Promise<CheckResult> {
  const { core } = project;
  core.requireSource();
  // An attribute that has a rewriter is observed, which is how a link in a finished page is traced to its source.
  core.plugins.hooks.resolveAttribute.tap('check', (rewriters, { tag, name }) =>
    mayHoldUrl(tag, name) ? [...rewriters, unchanged] : rewriters,
  );
  const survey = new Survey(core);
  const { faults } = survey;
  const plan = await planBuild(project);
  for (const problem of plan.problems) faults.add(problem);
  for (const source of plan.sources) {
    const { path } = source.entry;
    const conflict = plan.conflicts.get(path);
    if (conflict) faults.add(conflict, path);
    try {
      await (source.kind === 'copy' ? survey.copy(source) : survey.page(source));
    } catch (error) {
      for (const diagnostic of toXdoError(error).diagnostics) faults.add(diagnostic, path);
      survey.published.set(composed(source.output), undefined); // its own error is enough: links to it are not broken too
    }
  }
  await makeRoutes(core, {
    built: { pages: survey.pages, paths: () => plan.sources.map(({ entry }) => entry.path) },
    sourceOf: (output) => survey.sourceOf.get(output),
    use(path, content) {
      const url = core.settings.root + encodePath(path.slice(1));
      survey.publish(path, path, url, scanLinks(content, linkingType(path) ?? ''), () => ({
        file: path.slice(1),
        chain: [],
      }));
    },
    faults,
  });

  for (const clash of caseClashes([...survey.published.keys()])) faults.add(clash);

  const rules = plan.sources.find(({ output }) => output === '/_redirects')?.entry;
  const judge = new LinkJudge(core, survey.published, new Redirects(copiedText(rules, core)));
  let links = 0;
  for (const page of survey.linking) {
    links += page.links.length;
    for (const { url, location } of page.links) {
      const verdict = judge.judge(url, page.url, page.base);
      if (verdict) faults.add({ ...verdict, ...location }, page.source);
    }
  }
  for (const [name, places] of survey.unsetMarks) {
    if (survey.setNames.has(name)) continue;
    for (const { location, pages } of places.values())
      for (const page of pages)
        faults.add(warning('unset-mark', `Nothing sets the field "${name}", so this is always empty.`, location), page);
  }
  const diagnostics = faults.list(core.service);
  return {
    ok: !faults.hasErrors,
    pages: plan.sources.filter(({ kind }) => kind !== 'copy').length,
    links,
    diagnostics,
  };
}
