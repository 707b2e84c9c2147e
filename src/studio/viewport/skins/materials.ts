import { Color, CustomBlending, OneFactor, OneMinusSrcAlphaFactor, ShaderMaterial } from 'three';
import type { ShaderMaterialParameters } from 'three';
import { materialOf } from '../drawing/materials.js';

/** The size of a pixel, in m, for all the materials here. */
export const pixel = { value: 1 };

/** How many shifted copies of a skin make its outline. */
export const OUTLINE_COPIES = 8;

/** Lines fade as their `spacing` shrinks from 12 pixels to 2, before they would blacken what they lie on. */
const vertexShader = /* glsl */ `
  uniform float pixel, shift, fades;
  attribute float spacing;
  varying float strength;

  void main() {
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    float angle = 6.2832 * float(gl_InstanceID) / ${OUTLINE_COPIES}.0;
    seen.xyz += pixel * shift * vec3(cos(angle), sin(angle), -1.0);
    strength = mix(1.0, clamp(spacing / pixel / 10.0 - 0.1, 0.0, 1.0), fades);
    gl_Position = projectionMatrix * seen;
  }`;

const fragmentShader = /* glsl */ `
  uniform vec3 ink;
  uniform float opacity;
  varying float strength;

  void main() {
    gl_FragColor = vec4(ink, opacity * strength);
    #include <colorspace_fragment>
  }`;

interface Inking {
  opacity: number;
  fades?: boolean;
  /** In pixels. */
  shift?: number;
}

/** Draws in one colour, which is its uniform `ink`. */
function inkOf(
  { opacity, fades = false, shift = 0 }: Inking,
  more: ShaderMaterialParameters = {},
): ShaderMaterial {
  const uniforms = {
    pixel,
    ink: { value: new Color('#10141c') },
    opacity: { value: opacity },
    fades: { value: Number(fades) },
    shift: { value: shift },
  };
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms,
    depthWrite: false,
    blending: CustomBlending,
    blendSrcAlpha: OneFactor,
    blendDstAlpha: OneMinusSrcAlphaFactor,
    ...more,
  });
}

/** Pushes faces away by their change of depth over this many pixels of the screen. */
const behind = (pixels: number): ShaderMaterialParameters => ({
  polygonOffset: true,
  polygonOffsetFactor: pixels,
  polygonOffsetUnits: 4,
});

/** Made once for all runs, so that a restart compiles no shader. */
export const MATERIALS = {
  faces: materialOf(1, 1, { defines: { SKIN: '' }, ...behind(1) }),
  edges: inkOf({ opacity: 0.5, fades: true }),
  meshLines: inkOf({ opacity: 0.3, fades: true }),
  ghostFaces: inkOf({ opacity: 0.16 }),
  ghostEdges: inkOf({ opacity: 0.6, fades: true }),
  /** A thin sheet has no larger copy to outline it, so copies shifted across the screen do, from behind it. */
  outline: inkOf({ opacity: 1, shift: 2.5 }, { depthWrite: true, ...behind(10) }),
};
