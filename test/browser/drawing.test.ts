import { it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { eventually, useStudio } from './studio.js';

const open = useStudio();

/** A cantilever of 1 × 0.5 × 0.01 m under 3 N. Its tip sinks by PL³/3EI = 0.12 mm. */
const STRIP = {
  format: 1,
  materials: { steel: { type: 'elastic', density: 7850, youngsModulus: 200e9, poissonRatio: 0 } },
  bodies: {
    strip: {
      type: 'shell',
      mesh: { type: 'plate', size: [1, 0.5], divisions: [12, 2] },
      thickness: 0.01,
      material: 'steel',
    },
  },
  supports: { wall: { on: 'strip', at: { plane: { point: [-0.5, 0, 0], normal: [1, 0, 0] } } } },
  loads: {
    push: {
      type: 'force',
      on: 'strip',
      at: { plane: { point: [0.5, 0, 0], normal: [1, 0, 0] } },
      vector: [0, 0, -3],
    },
  },
  analysis: { type: 'static', steps: 1 },
};

it('magnifies a faint deflection, probes its true stress, and selects the shell', async () => {
  const studio = await open(STRIP);
  const { page } = studio;
  // In a narrower window the strip would make way for the legend, and leave the middle.
  await page.setViewportSize({ width: 1800, height: 720 });
  await reachPhase(page, 'ok');
  await page.keyboard.press('End');
  const legend = page.getByRole('group', { name: 'Legend' });
  await eventually(() => legend.innerText()).toMatch(/120 µm.*Magnified 500×, auto/s);
  await page.keyboard.press('3');
  await legend.getByLabel('Colour by').selectOption('stress');

  // Halfway along, the stress is 6M/bh² = 180 kPa, and the deflection 5/16 of the tip's.
  const canvas = page.locator('.viewport canvas');
  await canvas.hover();
  const reading = async (pattern: RegExp): Promise<number> =>
    Number(pattern.exec(await page.locator('.probe').innerText())?.[1].replace('−', '-'));
  await eventually(() => reading(/^strip\s+Von Mises stress\s+(\S+) kPa/)).toBeCloseTo(180, -1);
  await eventually(() => reading(/Displacement\s+(\S+) µm/)).toBeCloseTo(37.5, 0);
  await legend.getByLabel('Colour by').selectOption('fibreStress');
  for (const [face, stress] of Object.entries({ front: 180, back: -180 })) {
    await legend.getByLabel('Face').selectOption(face);
    await eventually(() => reading(/fibres, \w+\s+(\S+) kPa/)).toBeCloseTo(stress, -1);
  }
  await canvas.click();
  await eventually(() => studio.item('strip').getAttribute('aria-selected')).toBe('true');
});
