import type { Canvas } from '@napi-rs/canvas';
import type { Rect } from '../canvas';
import type { Layout } from '../layout';
import { background, rack } from '../paint/cabin';
import { cueCard } from '../paint/cueCard';
import { guards, heading, plateRow } from '../paint/legends';

const GAUGES: Rect = { x: 24, y: 24, width: 1036, height: 292 };
const SWITCHES: Rect = { x: 24, y: 338, width: 1036, height: 278 };
const CARD = { x: 1088, width: 172 };

export function flightPanel(layout: Layout): Canvas {
  return background(layout, (ctx) => {
    rack(ctx, GAUGES);
    rack(ctx, SWITCHES);
    plateRow(ctx, layout, GAUGES, [
      { title: 'DESCENT', captions: { Altitude: '', SinkRate: '', ThrustMeter: '' } },
      { title: 'LANDING GEAR', captions: { StrutStroke: '', ContactLamp: '', HardLamp: '' } },
    ]);
    plateRow(ctx, layout, SWITCHES, [
      {
        title: 'DESCENT CONTROL',
        captions: {
          BatteryPower: 'BATTERY',
          RadarPower: 'RADAR',
          EngineArm: 'ENGINE',
          EngineFire: 'IGNITION',
          Throttle: 'THROTTLE %',
          BeginDescent: 'BEGIN',
        },
      },
      {
        title: 'DOCKING',
        captions: {
          DockRange: 'RANGE, M',
          DockClosing: 'CLOSING, M/S',
          Translate: 'JETS',
          Docked: 'DOCKED',
          ProbeLatches: 'PROBE',
        },
      },
    ]);
    heading(ctx, layout, 'POWER', ['BatteryPower', 'RadarPower'], 52);
    heading(ctx, layout, 'PROPULSION', ['EngineArm', 'EngineFire'], 52);
    guards(ctx, layout, ['BatteryPower', 'RadarPower', 'EngineFire', 'ProbeLatches']);
    cueCard(ctx, { ...CARD, y: 70, height: 176 }, 'LANDING', [
      ['BATTERY, RADAR', 'ON'],
      ['ENGINE', 'ARM'],
      ['IGNITION', 'START'],
      ['AT THRUST 60', 'BEGIN'],
      ['THROTTLE', '80'],
      ['AT SINK RATE 1.5', '60'],
      ['IF IT CLIMBS', '40'],
      ['AT CONTACT', 'STOP'],
    ]);
    cueCard(ctx, { ...CARD, y: 400, height: 130 }, 'DOCKING', [
      ['PROBE', 'CAPTURE'],
      ['JETS, FOR 2 S', 'FWD'],
      ['CLOSING', 'UNDER 0.40'],
      ['TO LEAVE, PROBE', 'RELEASE'],
      ['THEN JETS', 'AFT'],
    ]);
  });
}
