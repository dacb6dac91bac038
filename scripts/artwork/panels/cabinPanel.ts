import type { Canvas } from '@napi-rs/canvas';
import type { Rect } from '../canvas';
import type { Layout } from '../layout';
import { background, pane, rack } from '../paint/cabin';
import { guards, plateRow } from '../paint/legends';
import { moonscape } from '../paint/moon';

const GAUGES: Rect = { x: 24, y: 24, width: 636, height: 292 };
const SWITCHES: Rect = { x: 24, y: 338, width: 976, height: 278 };

export function cabinPanel(layout: Layout): Canvas {
  return background(layout, (ctx) => {
    pane(
      ctx,
      [
        [708, 44],
        [980, 44],
        [980, 292],
        [708, 292],
      ],
      56,
      () => ctx.drawImage(moonscape(420, 300, 140), 660, 0),
    );
    rack(ctx, GAUGES);
    rack(ctx, SWITCHES);
    plateRow(ctx, layout, GAUGES, [
      {
        title: 'ENVIRONMENTAL CONTROL',
        captions: { CabinPressure: 'PRESSURE', CabinTemp: 'TEMPERATURE', CoolantFlow: 'FLOW' },
      },
    ]);
    plateRow(ctx, layout, SWITCHES, [
      { title: 'OXYGEN', captions: { OxygenMode: 'SUPPLY', CabinVent: 'CABIN VENT' }, dangerous: 'CabinVent' },
      { title: 'CIRCULATION', captions: { FanRunning: 'FAN', PumpRunning: 'PUMP', CabinFan: '', CoolantPump: '' } },
      { title: 'HEATING', captions: { CabinHeater: 'HEATER', HeatLevel: 'LEVEL' } },
      { title: 'ALERT', captions: { CabinLamp: '', CoolantLamp: '' } },
    ]);
    guards(ctx, layout, ['CabinFan', 'CabinHeater']);
  });
}
