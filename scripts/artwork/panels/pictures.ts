// The example's picture objects, which a mission can add, swap or remove.
import type { Canvas } from '@napi-rs/canvas';
import { type Context, fillRounded, gradient, grow, picture, raised, type Rect } from '../canvas';
import { readLayout } from '../layout';
import { guards, plateRow } from '../paint/legends';
import { letter } from '../paint/lettering';
import { bevel, grain } from '../paint/plates';
import { boom, dish, whip } from '../parts/antennas';
import { attitudeBall } from '../parts/attitudeBall';
import { screw } from '../parts/fittings';
import { masterAlarm } from '../parts/masterAlarm';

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

interface Refit {
  title: string;
  /** The colour of the band that marks it as mission equipment. */
  band: string;
  captions: Record<string, string>;
  guarded?: string[];
}

/** A plate that a revision screws over the main panel, lettered for the controls as that revision has them. */
function refitPlate(revision: string, name: string, { title, band, captions, guarded = [] }: Refit): Canvas {
  const layout = readLayout('MainPanel', revision);
  const rect = layout.find(name);
  return cutOut(rect, (ctx) => {
    plateRow(ctx, layout, rect, [{ title, captions }]);
    guards(ctx, layout, guarded);
    fillRounded(ctx, { x: rect.x + 28, y: rect.y + rect.height - 17, width: rect.width - 56, height: 7 }, 2, band);
  });
}

export function pictures(): Record<string, Canvas> {
  const layout = readLayout('MainPanel');
  const overhead = readLayout('OverheadPanel');
  const plaqueRect = layout.find('MissionPlaque');
  return {
    'lander_attitude.png': attitudeBall(layout.find('AttitudeBall').width),
    'lander_master_alarm.png': masterAlarm(layout.find('MasterAlarm')),
    'lander_boom_upper.png': boom(overhead.find('UpperBoom'), 'right'),
    'lander_boom_lower.png': boom(overhead.find('LowerBoom'), 'left'),
    'lander_dish.png': dish(overhead.find('UpperDish')),
    'lander_whip.png': whip(overhead.find('LowerWhip')),
    'lander_plaque_base.png': plaque(plaqueRect, 'BASE', ['#34373b', '#17181a']),
    'lander_plaque_survey.png': plaque(plaqueRect, 'SURVEY', ['#2f62a0', '#1b3a63']),
    'lander_plaque_rover.png': plaque(plaqueRect, 'ROVER', ['#b4501f', '#76300f']),
    'lander_plaque_cargo.png': plaque(plaqueRect, 'CARGO', ['#3d7d43', '#224b27']),
    'lander_plaque_night.png': plaque(plaqueRect, 'NIGHT', ['#58449b', '#2f235c']),
    'lander_plaque_relay.png': plaque(plaqueRect, 'RELAY', ['#1c8087', '#0f4b50']),
    'lander_plaque_landing.png': plaque(plaqueRect, 'LANDING', ['#9c2f3d', '#611a23']),
    'lander_plate_camera.png': refitPlate('Survey', 'CameraPlate', {
      title: 'CAMERA',
      band: '#3f86dc',
      captions: { CameraRunning: 'FILM', CameraPower: '', CameraRate: 'RATE' },
      guarded: ['CameraPower'],
    }),
    'lander_plate_rover.png': refitPlate('Rover', 'RoverPlate', {
      title: 'ROVER',
      band: '#e0702f',
      captions: { RoverClear: 'CLEAR', RoverDeploy: '' },
      guarded: ['RoverDeploy'],
    }),
    'lander_plate_crane.png': refitPlate('Cargo', 'CranePlate', {
      title: 'CARGO CRANE',
      band: '#56ab5e',
      captions: { CraneBoom: 'BOOM', CraneReady: 'WINCH', CargoWinch: '' },
    }),
    'lander_plate_radio.png': refitPlate('Relay', 'RadioPlate', {
      title: 'COMMUNICATIONS',
      band: '#2bb0b8',
      captions: { RadioMode: '', RadioLock: 'LOCK' },
    }),
    'lander_plate_battery.png': refitPlate('LongStay', 'BatteryPlate', {
      title: 'BATTERY MONITOR',
      band: '#c9ccc8',
      captions: { ChargeMeter: '', ChargeSelect: 'BATTERY' },
    }),
  };
}
