import type { Canvas } from '@napi-rs/canvas';
import { centre, type Context, fillRounded, grow, type Point, type Rect, strokeLine, union } from '../canvas';
import type { Layout } from '../layout';
import { background, handrail, pane, rack, rivets } from '../paint/cabin';
import { cueCard } from '../paint/cueCard';
import { guards, heading, plateRow } from '../paint/legends';
import { letter } from '../paint/lettering';
import { earth, moonscape } from '../paint/moon';
import { bevel, placard, plate, PLATE_GAP } from '../paint/plates';

const WARNINGS: Rect = { x: 342, y: 18, width: 916, height: 154 };
const INSTRUMENTS: Rect = { x: 342, y: 178, width: 916, height: 418 };
const LEFT_WING: Rect = { x: 18, y: 428, width: 318, height: 168 };
const RIGHT_WING: Rect = { ...LEFT_WING, x: 1264 };
const LEFT_WINDOW: Point[] = [
  [2, 38],
  [300, 38],
  [300, 432],
];

/** The scale on the commander's window, along which the computer calls out the landing site. */
function landingScale(ctx: Context): void {
  const color = '#ff9d3c';
  const x = 246;
  ctx.save();
  ctx.shadowColor = '#000';
  ctx.shadowBlur = 3;
  strokeLine(
    ctx,
    [
      [x + 0.5, 62],
      [x + 0.5, 302],
    ],
    1,
    color,
  );
  for (let mark = 0; mark <= 20; mark++) {
    const y = 62.5 + mark * 12;
    const reach = mark % 5 ? 3 : 8;
    strokeLine(
      ctx,
      [
        [x - reach, y],
        [x + reach + 1, y],
      ],
      1,
      color,
    );
    if (mark % 5 === 0) letter(ctx, String(mark * 2), [x + 13, y], { size: 10, color, anchor: 0, bold: true });
  }
  ctx.restore();
}

function windows(ctx: Context, { width }: Layout): void {
  // One view is cut between the windows, so that the horizon is level across them.
  const view = moonscape(760, 420, 158);
  pane(ctx, LEFT_WINDOW, 24, () => {
    ctx.drawImage(view, 0, 0);
    landingScale(ctx);
  });
  pane(ctx, LEFT_WINDOW.map(([x, y]): Point => [width - x, y]).reverse(), 24, () => {
    ctx.drawImage(view, width - view.width, 0);
    earth(ctx, [1392, 80], 24);
  });
  rivets(ctx, [12, 140], [12, 400]);
  rivets(ctx, [width - 12, 140], [width - 12, 400]);
  cueCard(ctx, { x: 1456, y: 292, width: 118, height: 114 }, 'ENGINE START', [
    ['MAIN BATT', 'ON'],
    ['HELIUM 1', 'OPEN'],
    ['THROTTLE', '60'],
    ['ENGINE', 'ARM'],
    ['IGNITION', 'START'],
  ]);
}

function upperConsole(ctx: Context, layout: Layout): void {
  plateRow(ctx, layout, WARNINGS, [
    { title: 'CAUTION AND WARNING', captions: { LampTest: 'LAMP TEST', CautionPower: 'POWER' } },
  ]);
  guards(ctx, layout, ['CautionPower']);
  const lamps = grow(union(['DcBusLamp', 'PayloadLamp'].map(layout.find)), 8);
  fillRounded(ctx, lamps, 6, 'rgba(0, 0, 0, 0.3)');
  bevel(ctx, lamps, 6, 1.5, -1);

  plateRow(ctx, layout, INSTRUMENTS, [
    {
      title: 'ELECTRICAL POWER',
      captions: {
        BusVolts: '',
        BatteryAmps: '',
        MainOnline: 'MAIN',
        AuxOnline: 'AUX',
        TieClosed: 'BUS TIE',
        BatteryPower: '',
        AuxPower: '',
        BusTie: '',
        FloodLamp: 'CABIN',
        FloodBreaker: 'FLOOD',
      },
    },
    { title: 'ATTITUDE', captions: { AttitudeBall: '', GuidanceSource: 'SOURCE', AttitudeMode: 'MODE' } },
    {
      title: 'MAIN PROPULSION',
      captions: {
        ThrustMeter: '',
        HeliumPressure: '',
        HeliumFlow1: 'REG 1',
        HeliumFlow2: 'REG 2',
        EngineReady: 'READY',
        HeliumReg1: '',
        HeliumReg2: '',
        EngineArm: '',
        EngineLamp: 'IGNITION',
        EngineFire: '',
      },
    },
  ]);
  heading(ctx, layout, 'BATTERIES', ['MainOnline', 'TieClosed']);
  heading(ctx, layout, 'LIGHTS', ['FloodLamp']);
  heading(ctx, layout, 'GUIDANCE', ['GuidanceSource', 'AttitudeMode'], 54);
  heading(ctx, layout, 'HELIUM', ['HeliumFlow1', 'HeliumFlow2']);
  heading(ctx, layout, 'ENGINE', ['EngineReady', 'EngineLamp']);
  guards(ctx, layout, ['BatteryPower', 'AuxPower', 'BusTie']);
  guards(ctx, layout, ['EngineFire']);
  const breaker = layout.find('FloodBreaker');
  letter(ctx, '5 AMP', [centre(breaker)[0], breaker.y + breaker.height + 20], { size: 11 });

  plateRow(ctx, layout, LEFT_WING, [
    { title: 'COMMUNICATIONS', captions: { RadioPower: 'S-BAND', RadioAntenna: 'ANTENNA', RadioLock: 'LOCK' } },
  ]);
  plateRow(ctx, layout, RIGHT_WING, [
    { title: 'LANDING RADAR', captions: { RadarPower: 'POWER', RadarAntenna: 'ANTENNA', RadarLock: 'LOCK' } },
  ]);
  guards(ctx, layout, ['RadioPower', 'RadarPower']);
}

function lowerConsole(ctx: Context, layout: Layout): void {
  // The two payload bays are exactly the size of the plates that missions put over them.
  const winchBay = layout.find('CameraPlate');
  const blankBay = layout.find('RoverPlate');
  const strip = { x: LEFT_WING.x, y: winchBay.y, width: winchBay.x - PLATE_GAP - LEFT_WING.x, height: winchBay.height };
  rack(ctx, union([strip, blankBay]));
  plateRow(ctx, layout, strip, [
    {
      title: 'EXPLOSIVE DEVICES',
      captions: { MasterArm: 'MASTER', GearDown: 'GEAR', GearDeploy: '', StageFire: 'STAGE' },
      dangerous: 'StageFire',
    },
    { title: 'BATTERY MONITOR', captions: { ChargeMeter: '', ChargeSelect: 'BATTERY' } },
    {
      title: 'THRUSTERS',
      captions: { RcsFlowA: 'SYS A', RcsFlowB: 'SYS B', RcsValveA: '', RcsValveB: '', RcsCrossfeed: 'X-FEED' },
    },
    { title: 'DESCENT CONTROL', captions: { Throttle: 'THROTTLE %', AlertTens: '', AlertUnits: '' } },
  ]);
  guards(ctx, layout, ['MasterArm', 'GearDeploy']);
  guards(ctx, layout, ['RcsCrossfeed']);
  const alert = union(['AlertTens', 'AlertUnits'].map(layout.find));
  letter(ctx, 'ALTITUDE ALERT', [centre(alert)[0], alert.y - 54], { bold: true });
  heading(ctx, layout, 'METRES', ['AlertTens', 'AlertUnits'], 20);

  plateRow(ctx, layout, winchBay, [{ title: 'CARGO', captions: { CargoWinch: 'WINCH' } }]);
  placard(ctx, { x: winchBay.x + 28, y: winchBay.y + winchBay.height - 50, width: winchBay.width - 56, height: 22 }, [
    'MAX 90 KG',
  ]);
  plate(ctx, blankBay);
  letter(ctx, 'PAYLOAD BAY 2', centre(blankBay), {
    size: 11,
    spacing: 1.6,
    color: 'rgba(20, 24, 28, 0.5)',
    bold: true,
  });
}

export function mainPanel(layout: Layout): Canvas {
  return background(layout, (ctx) => {
    windows(ctx, layout);
    rack(ctx, union([WARNINGS, INSTRUMENTS]), union([LEFT_WING, RIGHT_WING]));
    upperConsole(ctx, layout);
    lowerConsole(ctx, layout);
    handrail(ctx, 120, 620, 884);
    handrail(ctx, 980, 1480, 884);
    rivets(ctx, [660, 885], [940, 885]);
  });
}
