import {
  BackSide,
  CustomBlending,
  DataTexture,
  FloatType,
  GreaterDepth,
  MeshBasicMaterial,
  MeshPhongMaterial,
  OneFactor,
  OneMinusSrcAlphaFactor,
  RGBAFormat,
  type Material,
} from 'three';
import { RAMP_SHADES, SHADES } from './palette.js';

/** One way of drawing a mesh. Passes are drawn in rising `order`. */
export interface Pass {
  material: Material;
  order: number;
}

const lit = (): MeshPhongMaterial =>
  new MeshPhongMaterial({ vertexColors: true, shininess: 40, specular: 0x1c1c1c });

/**
 * Colours each point of a rigid body by its own speed |v + ω × r|. The body gives v and ω as shares of the top of
 * the scale, and a `velocity.w` of 1 to ask for this.
 */
function litBySpeed(): Material {
  const ramp = new DataTexture(
    new Float32Array(SHADES.rising.flatMap(({ r, g, b }) => [r, g, b, 1])),
    RAMP_SHADES,
    1,
    RGBAFormat,
    FloatType,
  );
  ramp.needsUpdate = true;
  const material = lit();
  material.onBeforeCompile = (shader) => {
    shader.uniforms.ramp = { value: ramp };
    shader.vertexShader = shader.vertexShader.replace(
      'void main() {',
      `attribute vec4 velocity;
      attribute vec3 spin;
      varying vec4 vVelocity;
      void main() {
        vVelocity = vec4(0.0);
        #ifdef USE_INSTANCING
          vVelocity = vec4(velocity.xyz + cross(spin, mat3(instanceMatrix) * position), velocity.w);
        #endif`,
    );
    shader.fragmentShader =
      `uniform sampler2D ramp;\nvarying vec4 vVelocity;\n${shader.fragmentShader}`.replace(
        '#include <color_fragment>',
        `#include <color_fragment>
      if (vVelocity.w > 0.5) diffuseColor.rgb *= texture2D(ramp, vec2(length(vVelocity.xyz), 0.5)).rgb;`,
      );
  };
  return material;
}

const solid = litBySpeed();
/** Shows a symbol faintly through the body that hides it. Custom blending keeps it in order among opaque passes. */
const hidden = new MeshBasicMaterial({
  vertexColors: true,
  depthFunc: GreaterDepth,
  depthWrite: false,
  opacity: 0.6,
  blending: CustomBlending,
  blendSrcAlpha: OneFactor,
  blendDstAlpha: OneMinusSrcAlphaFactor,
});
/** The inside of a slightly larger copy makes an outline. */
const outline = new MeshBasicMaterial({ vertexColors: true, side: BackSide });

/** Made once for all runs, so that a restart compiles no shader. */
export const PASSES = {
  bodies: [{ material: solid, order: 0 }],
  symbols: [
    { material: hidden, order: 1 },
    { material: solid, order: 2 },
  ],
  outlines: [{ material: outline, order: 3 }],
} satisfies Record<string, Pass[]>;
