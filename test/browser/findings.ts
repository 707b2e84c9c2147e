import type axe from 'axe-core';
import type { Page } from 'playwright-core';

/** The serious and critical findings within a part of the page, in light and in dark. The page must have loaded axe. */
export async function findingsIn(page: Page, part: string): Promise<string[]> {
  const found: string[] = [];
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    // The themes differ only in their colours.
    const options = {
      resultTypes: ['violations'],
      runOnly: colorScheme === 'dark' ? ['color-contrast', 'link-in-text-block'] : undefined,
    };
    const { violations } = await page.evaluate<axe.AxeResults>(
      `axe.run(${JSON.stringify(part)}, ${JSON.stringify(options)})`,
    );
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        found.push(
          ...nodes.map(({ target, failureSummary }) => `${colorScheme} ${id} ${target}: ${failureSummary}`),
        );
  }
  return found;
}
