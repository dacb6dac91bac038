// Orbiter's fixed-function shading, which knows no gamma. The light is at the eye, so that no corner is too dark to work in.
import type { MeshGroup } from '$lib/model/cockpit/mesh';
import { AdditiveBlending, NormalBlending, ShaderMaterial, Vector3, Vector4, type Texture } from 'three';

/** The bits of a group's `FLAG`. */
export const FLAGS = { undrawn: 2, unlit: 4, additive: 8 };

const vertexShader = `
  varying vec2 place;
  varying float light;
  void main() {
    vec4 seen = modelViewMatrix * vec4(position, 1.0);
    place = uv;
    light = 0.5 + 0.5 * abs(dot(normalize(normalMatrix * normal), normalize(seen.xyz)));
    gl_Position = projectionMatrix * seen;
  }`;

// Pictures arrive with their alpha multiplied in.
const fragmentShader = `
  uniform sampler2D picture;
  uniform vec4 diffuse, tint;
  uniform vec3 emissive;
  varying vec2 place;
  varying float light;
  void main() {
    vec4 color = texture2D(picture, place) * vec4(min(emissive + diffuse.rgb * light, 1.0), 1.0) * diffuse.a;
    gl_FragColor = mix(color, vec4(tint.rgb, 1.0), tint.a);
    if (gl_FragColor.a < 0.02) discard;
  }`;

const WHITE = [1, 1, 1, 1] as const;
const BLACK = [0, 0, 0, 0] as const;
const PICKED = [0.35, 0.66, 1, 0.35] as const;

export interface Look {
  readonly picture: Texture;
  /** It shows a live picture, which gives its own light. */
  readonly isScreen: boolean;
  readonly isPicked: boolean;
  /** It would not be drawn if it were not picked. */
  readonly isPhantom: boolean;
}

export function newMaterial(): ShaderMaterial {
  return new ShaderMaterial({ vertexShader, fragmentShader, transparent: true, premultipliedAlpha: true });
}

export function dress(
  material: ShaderMaterial,
  group: MeshGroup,
  { picture, isScreen, isPicked, isPhantom }: Look,
): void {
  const isUnlit = isScreen || (group.flags & FLAGS.unlit) !== 0;
  const [red, green, blue, alpha] = isScreen ? WHITE : (group.material?.diffuse ?? WHITE);
  const values = {
    picture,
    diffuse: new Vector4(red, green, blue, isPhantom ? 0 : alpha),
    emissive: new Vector3().fromArray(isUnlit ? WHITE : (group.material?.emissive ?? BLACK)),
    tint: new Vector4(...(isPicked ? PICKED : BLACK)),
  };
  for (const [name, value] of Object.entries(values)) (material.uniforms[name] ??= { value }).value = value;
  material.blending = group.flags & FLAGS.additive && !isScreen ? AdditiveBlending : NormalBlending;
  material.depthWrite = !isPhantom;
}
