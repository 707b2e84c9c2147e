import {
  BackSide,
  CustomBlending,
  DataTexture,
  FloatType,
  GreaterDepth,
  OneFactor,
  OneMinusSrcAlphaFactor,
  RGBAFormat,
  ShaderMaterial,
  type Material,
  type ShaderMaterialParameters,
} from 'three';
import type { ColorScale } from '../color-scale.js';
import { RAMP_SHADES, SHADES } from './palette.js';

/** One way of drawing a mesh. Passes are drawn in rising `order`. */
export interface Pass {
  material: Material;
  order: number;
}

/**
 * A rigid body that sets `velocity.w` has each of its points coloured by a `PoseField`, in shares of the top of the
 * scale. A skin gives each vertex its `level` on the ramp, or −1 to keep its colour, and is not shaded where it has no normal.
 */
const vertexShader = /* glsl */ `
  attribute vec4 velocity;
  attribute vec3 spin, curl;
  attribute float level;
  varying vec3 tint, facing;
  varying vec4 motion;

  void main() {
    vec4 point = vec4(position, 1.0);
    tint = color;
    facing = normal;
    motion = vec4(0.0);
    #ifdef USE_INSTANCING
      mat3 m = mat3(instanceMatrix);
      point = instanceMatrix * point;
      tint *= instanceColor;
      facing = m * (normal / vec3(dot(m[0], m[0]), dot(m[1], m[1]), dot(m[2], m[2])));
      vec3 arm = m * position;
      motion = vec4(velocity.xyz + cross(spin, arm) + cross(curl, cross(curl, arm)), velocity.w);
    #endif
    #ifdef SKIN
      motion = vec4(max(level, 0.0), 0.0, 0.0, step(-0.5, level));
    #endif
    facing = facing == vec3(0.0) ? vec3(0.0, 0.0, 1.0) : normalize(normalMatrix * facing);
    gl_Position = projectionMatrix * modelViewMatrix * point;
  }`;

/** The light moves with the camera, so that what faces it always has the colour of the legend. */
const fragmentShader = /* glsl */ `
  uniform sampler2D ramp;
  uniform float opacity, shading;
  varying vec3 tint, facing;
  varying vec4 motion;
  #ifdef SKIN
    // From higher up, so that a flange differs from a web, and matt, since a whole sheet would shine at once.
    const vec3 LIGHT = vec3(-0.15, 0.7, 0.7);
    const float CONTRAST = 1.0, GLOSS = 0.0, FILL = 0.24;
  #else
    const vec3 LIGHT = vec3(-0.293, 0.461, 0.838);
    const float CONTRAST = 0.69, GLOSS = 0.06, FILL = 0.0;
  #endif

  void main() {
    vec3 surface = tint * mix(vec3(1.0), texture2D(ramp, vec2(length(motion.xyz), 0.5)).rgb, motion.w);
    // Light fills the shade of a skin, whose colours must be read there too.
    float cosine = dot(normalize(facing), LIGHT);
    float lit = max(max(cosine, 0.0), FILL * (1.0 + 1.6 * cosine));
    vec3 shaded = surface * (1.0 + CONTRAST * (lit - LIGHT.z)) + GLOSS * pow(lit, 30.0);
    gl_FragColor = vec4(mix(surface, shaded, shading), opacity);
    #include <colorspace_fragment>
  }`;

function textureOf(name: ColorScale['ramp']): DataTexture {
  const texels = new Float32Array(SHADES[name].flatMap(({ r, g, b }) => [r, g, b, 1]));
  return Object.assign(new DataTexture(texels, RAMP_SHADES, 1, RGBAFormat, FloatType), { needsUpdate: true });
}

const RAMP_TEXTURES = { rising: textureOf('rising'), signed: textureOf('signed') };
const ramp = { value: RAMP_TEXTURES.rising };

/** Chooses the ramp of every pass. */
export function paintWith(name: ColorScale['ramp']): void {
  ramp.value = RAMP_TEXTURES[name];
}

/** One small shader serves every pass, since compiling shaders is most of the wait for the first picture. */
export function materialOf(shading: number, opacity: number, more: ShaderMaterialParameters = {}): Material {
  const uniforms = { ramp, shading: { value: shading }, opacity: { value: opacity } };
  // Custom blending, unlike `transparent`, leaves a pass in its order among the opaque ones.
  const blending = {
    blending: CustomBlending,
    blendSrcAlpha: OneFactor,
    blendDstAlpha: OneMinusSrcAlphaFactor,
  };
  return new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms,
    vertexColors: true,
    ...blending,
    ...more,
  });
}

const GHOST_OPACITY = 0.25;

const solid = materialOf(1, 1);
/** Shows a symbol faintly through the body that hides it. */
const hidden = materialOf(0, 0.6, { depthFunc: GreaterDepth, depthWrite: false });
/** The inside of a slightly larger copy makes an outline. */
const outline = materialOf(0, 1, { side: BackSide });

/** Drawn first and without depth, so that it never veils a colour. */
const ghost = materialOf(0, GHOST_OPACITY, { depthWrite: false });

/** Made once for all runs, so that a restart compiles no shader. */
export const PASSES = {
  bodies: [{ material: solid, order: 0 }],
  /** Hardly shaded, so that a wall in the shade stays a pale backdrop. */
  planes: [{ material: materialOf(0.45, 1), order: 0 }],
  symbols: [
    { material: hidden, order: 1 },
    { material: solid, order: 2 },
  ],
  /** Over everything, since a contact point always lies between two bodies. */
  touches: [{ material: materialOf(1, 1, { depthTest: false }), order: 4 }],
  ghosts: [{ material: ghost, order: -1 }],
  outlines: [{ material: outline, order: 3 }],
} satisfies Record<string, Pass[]>;
