import type { ShapedSection } from '../../model/schema/beam.js';

type Outline<Section> = Section extends unknown ? Omit<Section, 'material'> : never;

/** The area of a section, and its second moments about the local y and z axes. */
export function momentsOf(section: Outline<ShapedSection>): [area: number, aboutY: number, aboutZ: number] {
  if ('radius' in section) {
    const { radius } = section;
    const bore = section.shape === 'tube' ? radius - section.thickness : 0;
    const moment = (Math.PI / 4) * (radius ** 4 - bore ** 4);
    return [Math.PI * (radius ** 2 - bore ** 2), moment, moment];
  }
  const { width, height } = section;
  const [web, between] =
    section.shape === 'I' ? [section.webThickness, height - 2 * section.flangeThickness] : [0, 0];
  return [
    width * height - (width - web) * between,
    (width * height ** 3 - (width - web) * between ** 3) / 12,
    ((height - between) * width ** 3 + between * web ** 3) / 12,
  ];
}
