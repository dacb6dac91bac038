// Stands in for the real stand behind a live run. It gets the operators' presses, and sends what its sensors read.
//
//   panelwright serve examples/test-stand --feed
//   node examples/test-stand/peer.mjs "ws://127.0.0.1:4747/feed/v1?secret=..."
//
// The physics is a toy. Like a real controller, it runs the firing itself, and vents when it loses the panel.

// Node has a WebSocket of its own from version 22.
const WebSocket = globalThis.WebSocket ?? (await import('ws')).WebSocket;

const SECONDS = 0.05;
/** From when until when a firing has each of these on, in seconds from START. */
const FIRING = { press: [0, 21.5], igniter: [5, 7.5], Lox: [6, 20], Fuel: [6.2, 20.3], purge: [21, 24] };
const FIRING_SECONDS = 28;
const RATED_FLOW = { Lox: 1, Fuel: 0.7 };

const [url] = process.argv.slice(2);
if (!url) {
  console.error('Give the address that "panelwright serve --feed" prints for its peer.');
  process.exit(2);
}

let socket;
let controls = {};
let elapsed = Infinity;
let isSafe = true;
let isLit = false;
const values = { ControlVolts: 24, HeliumPressure: 200, WallTemperature: 15, LoxLevel: 85, FuelLevel: 85 };

/** Moves a reading towards a value, with a time constant. */
function approach(name, target, lag) {
  values[name] ??= target;
  values[name] += ((target - values[name]) * SECONDS) / (lag + SECONDS);
}

function step() {
  elapsed += SECONDS;
  const firing = (name) => elapsed >= FIRING[name][0] && elapsed < FIRING[name][1];
  const isByHand = elapsed > FIRING_SECONDS && !isSafe;
  const valve = (name, automatic) => {
    const isOpen = isByHand ? controls[`${name}Button`] === 'OPEN' : automatic;
    values[`${name}.closed`] = !isOpen;
    return isOpen;
  };
  valve('Purge', firing('purge'));
  for (const [side, rated] of Object.entries(RATED_FLOW)) {
    const [isPressed, isVented] = [valve(`${side}Press`, firing('press')), valve(`${side}Vent`, !firing('press'))];
    if (isPressed || isVented) approach(`${side}Pressure`, isVented ? 1 : 30, 1);
    const bar = values[`${side}Pressure`] ?? 1;
    const flows = valve(`${side}Main`, firing(side)) && values[`${side}Level`] > 0;
    approach(`${side}InletPressure`, flows ? bar : 1, 0.1);
    approach(`${side}Flow`, flows ? rated * Math.sqrt(Math.max(0, bar - 1) / 29) : 0, 0.1);
    values[`${side}Level`] -= 1.7 * values[`${side}Flow`] * SECONDS;
    values.HeliumPressure -= values[`${side}Flow`] * SECONDS;
  }
  const supply = Math.min(values.LoxFlow / RATED_FLOW.Lox, values.FuelFlow / RATED_FLOW.Fuel);
  isLit = supply > 0.1 && (isLit || firing('igniter'));
  const burn = isLit ? supply : 0;
  values.IgniterAmps = firing('igniter') ? 4 : 0;
  approach('ChamberPressure', 1 + 19 * burn, 0.1);
  approach('Thrust', 3.7 * burn, 0.15);
  approach('WallTemperature', 15 + 420 * burn, 5);
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ type: 'signals', values, fresh_s: 1 }));
}

/** Each by its name, with whether it is closed. */
function valves() {
  return Object.entries(values).flatMap(([name, value]) =>
    name.endsWith('.closed') ? [[name.split('.')[0], value]] : [],
  );
}

function abort() {
  [elapsed, isSafe] = [Infinity, true];
}

function onControl({ name, value, by }) {
  console.log(`${by} set ${name} to ${value}`);
  controls[name] = value;
  const isFiring = elapsed < FIRING_SECONDS;
  if (name === 'AbortButton' || (name === 'ArmButton' && isFiring)) abort();
  if (name === 'ResetButton') isSafe = false;
  const isLinedUp = valves().every(([valve, isClosed]) => isClosed !== valve.endsWith('Vent'));
  const isReady = controls.ArmButton === 'ARMED' && isLinedUp && !isSafe && !isFiring;
  if (name === 'StartButton' && value === 'ON' && isReady) elapsed = 0;
}

function connect() {
  socket = new WebSocket(url);
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.type === 'control') onControl(message);
    if (message.type === 'error') console.error(message.message);
    if (message.type !== 'hello') return;
    console.log(`Connected to ${message.revision}.`);
    // The stand is the truth: the buttons are put as its valves are, and not the other way round.
    controls = { ArmButton: 'SAFE' };
    for (const [valve, isClosed] of valves()) controls[`${valve}Button`] = isClosed ? 'CLOSE' : 'OPEN';
    socket.send(JSON.stringify({ type: 'controls', values: controls }));
    isSafe = false;
  };
  socket.onerror = ({ message }) => console.error(message || 'The connection failed.');
  socket.onclose = ({ reason }) => {
    console.error(`${reason || 'Not connected.'} Trying again.`);
    abort();
    setTimeout(connect, 1000);
  };
}

connect();
step();
setInterval(step, 1000 * SECONDS);
