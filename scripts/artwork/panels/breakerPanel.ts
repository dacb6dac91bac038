import type { Canvas } from '@napi-rs/canvas';
import { centre, type Context, fillCircle, type Rect, union } from '../canvas';
import type { Layout } from '../layout';
import { background, rack } from '../paint/cabin';
import { plateRow } from '../paint/legends';
import { engraveLine, INK } from '../paint/lettering';
import { hazardBorder, placard } from '../paint/plates';

type Circuit = [breaker: string, caption: string, amps: number];

const MAIN_ROW: Rect = { x: 24, y: 24, width: 976, height: 216 };
const AUX_ROW: Rect = { ...MAIN_ROW, y: 246 };
const LAMP_ROW: Rect = { ...MAIN_ROW, y: 468, height: 148 };

/** A row of breakers under an engraved diagram of the bus that feeds them. */
function bus(ctx: Context, layout: Layout, strip: Rect, title: string, gauge: string, circuits: Circuit[]): void {
  plateRow(ctx, layout, strip, [
    { title, captions: Object.fromEntries(circuits.map(([name, caption]) => [name, caption])) },
  ]);
  const y = strip.y + 66;
  const start = strip.x + 44;
  engraveLine(
    ctx,
    [
      [start, y],
      [layout.find(gauge).x - 8, y],
    ],
    4,
  );
  fillCircle(ctx, [start, y], 6, INK);
  for (const [name, , amps] of circuits) {
    const breaker = layout.find(name);
    const [x] = centre(breaker);
    engraveLine(
      ctx,
      [
        [x, y],
        [x, breaker.y - 25],
      ],
      2,
    );
    fillCircle(ctx, [x, y], 4.5, INK);
    placard(ctx, { x: x - 22, y: breaker.y + breaker.height + 8, width: 44, height: 18 }, [`${amps} A`]);
  }
}

export function breakerPanel(layout: Layout): Canvas {
  return background(layout, (ctx) => {
    rack(ctx, union([MAIN_ROW, LAMP_ROW]));
    bus(ctx, layout, MAIN_ROW, 'MAIN BUS', 'BusVolts', [
      ['EngineBreaker', 'ENGINE', 10],
      ['PyroBreaker', 'PYRO', 2],
      ['GuidanceBreaker', 'GUIDANCE', 5],
      ['RadarBreaker', 'RADAR', 5],
      ['HeaterBreaker', 'HEATER', 10],
      ['PayloadBreaker', 'PAYLOAD', 2],
    ]);
    bus(ctx, layout, AUX_ROW, 'AUXILIARY BUS', 'AuxVolts', [
      ['CautionBreaker', 'CAUTION', 2],
      ['HeliumBreaker', 'HELIUM', 2],
      ['RcsBreaker', 'THRUSTERS', 5],
      ['RadioBreaker', 'S-BAND', 5],
      ['FanBreaker', 'CABIN FAN', 5],
      ['PumpBreaker', 'PUMP', 5],
    ]);
    plateRow(ctx, layout, LAMP_ROW, [{ title: 'CAUTION AND WARNING', captions: { LampTest: 'LAMP TEST' } }]);
    const notice = { x: 682, y: 516, width: 290, height: 80 };
    placard(ctx, notice, ['CAUTION', 'A WHITE BAND MEANS AN OPEN CIRCUIT', 'RESET A TRIPPED BREAKER ONCE ONLY']);
    hazardBorder(ctx, notice);
  });
}
