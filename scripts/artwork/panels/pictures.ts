// The example's picture objects, which a mission can add, swap or remove.
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, gradient, grow, picture, raised, type Rect } from '../canvas';
import type { Layout } from '../layout';
import { guards, plateRow } from '../paint/legends';
import { letter } from '../paint/lettering';
import { bevel, grain } from '../paint/plates';
import { attitudeBall } from '../parts/attitudeBall';
import { screw } from '../parts/fittings';

/** Draws in the panel's coordinates, and keeps only what falls inside `rect`. */
function cutOut(rect: Rect, draw: (ctx: Context) => void): Canvas {
  return picture(rect.width, rect.height, (ctx) => {
    ctx.translate(-rect.x, -rect.y);
    draw(ctx);
    grain(ctx, rect.width, rect.height);
  });
}

function plaque(rect: Rect, name: string, colors: string[]): Canvas {
  return cutOut(rect, (ctx) => {
    const face = grow(rect, -4);
    const [x, y] = [rect.x + rect.width / 2, rect.y + rect.height / 2];
    raised(ctx, 1.5, () => fillRounded(ctx, face, 4, gradient(ctx, [face.x, face.y], [x + 30, y + 50], colors)));
    bevel(ctx, face, 4, 1.4);
    letter(ctx, 'LUNAR LANDER', [x, y - 14], { size: 10, spacing: 1.4 });
    letter(ctx, name, [x, y + 7], { size: 18, bold: true, spacing: 1.2 });
    for (const side of [-1, 1]) screw(ctx, [x + side * (face.width / 2 - 11), y + 7]);
  });
}

/** A plate for a payload bay, with a coloured band that marks it as mission equipment. */
function payloadPlate(
  layout: Layout,
  name: string,
  title: string,
  band: string,
  captions: Record<string, string>,
  guarded: string,
): Canvas {
  const rect = layout.find(name);
  return cutOut(rect, (ctx) => {
    plateRow(ctx, layout, rect, [{ title, captions }]);
    guards(ctx, layout, [guarded]);
    fillRounded(ctx, { x: rect.x + 28, y: rect.y + rect.height - 17, width: rect.width - 56, height: 7 }, 2, band);
  });
}

export function pictures(layout: Layout): Record<string, Canvas> {
  const plaqueRect = layout.find('MissionPlaque');
  const camera = { CameraRunning: 'FILM', CameraPower: '', CameraRate: 'RATE' };
  const rover = { RoverClear: 'CLEAR', RoverDeploy: '' };
  return {
    'lander_attitude.png': attitudeBall(layout.find('AttitudeBall').width),
    'lander_plaque_base.png': plaque(plaqueRect, 'BASE', ['#34373b', '#17181a']),
    'lander_plaque_survey.png': plaque(plaqueRect, 'SURVEY', ['#2f62a0', '#1b3a63']),
    'lander_plaque_rover.png': plaque(plaqueRect, 'ROVER', ['#b4501f', '#76300f']),
    'lander_plate_camera.png': payloadPlate(layout, 'CameraPlate', 'CAMERA', '#3f86dc', camera, 'CameraPower'),
    'lander_plate_rover.png': payloadPlate(layout, 'RoverPlate', 'ROVER', '#e0702f', rover, 'RoverDeploy'),
  };
}
