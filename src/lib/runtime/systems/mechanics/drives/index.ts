// Terrain cases: sends a vehicle towards a goal line, and tells how that ends.
import type { ControlKind } from '$lib/kinds/kind';
import type { Drive, Outcome, Step } from '$lib/model/case';
import type { Catalog } from '$lib/model/catalog';
import { anglesOf, inverse, placed } from '$lib/model/mechanics/pose';
import { textureFieldsOf } from '$lib/model/placement';
import type { Resolution } from '$lib/model/resolution';
import { listed } from '$lib/model/words';
import { playSteps, type Failure } from '../../../cases';
import { STEPS_PER_SECOND, stepsIn } from '../../../clock';
import { Run } from '../../../run';
import type { Supplies } from '../../../supplies';
import type { SystemKind } from '../../../system-kind';
import { courseOf, DriveError } from './course';
import { rounded, Vehicle } from './vehicle';

export { DriveError };

/** A vehicle that gains no more in that time, and slips or stalls through half of it, is stuck. */
const STUCK = { metres: 0.02, seconds: 3 };

/** The angles and the drift are the worst on the way. */
export interface DriveReport {
  readonly outcome: Outcome;
  /** In sentences. */
  readonly reason: string;
  readonly seconds: number;
  /** The furthest that it came. */
  readonly distance_m: number;
  readonly energy_wh: number;
  readonly roll_deg: number;
  readonly pitch_deg: number;
  readonly drift_m: number;
  readonly strikes: number;
}

type Ending = readonly [Outcome, string];

class Journey {
  #steps = 0;
  readonly #most = { distance: 0, roll: 0, pitch: 0, drift: 0 };
  #lastGain = { step: 0, distance: 0 };
  /** What slipped and what stalled in each of the last steps. */
  #troubles: { slipping: string[]; stalled: string[] }[] = [];
  readonly #start: Pick<Vehicle, 'pose' | 'strikes' | 'energy'>;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly drive: Drive,
  ) {
    this.#start = { pose: vehicle.pose, strikes: vehicle.strikes, energy: vehicle.energy };
  }

  /** Takes note of one step. Returns the report if that was the last. */
  follow(): DriveReport | undefined {
    const [{ vehicle }, most] = [this, this.#most];
    const { pose, slipping, stalled } = vehicle;
    const [[aside, , ahead], { roll, pitch }] = [
      placed(pose.position, inverse(this.#start.pose)),
      anglesOf(pose.rotation),
    ];
    this.#steps++;
    most.distance = Math.max(most.distance, ahead);
    most.roll = Math.max(most.roll, Math.abs(roll));
    most.pitch = Math.max(most.pitch, Math.abs(pitch));
    most.drift = Math.max(most.drift, Math.abs(aside));
    if (ahead > this.#lastGain.distance + STUCK.metres) this.#lastGain = { step: this.#steps, distance: ahead };
    this.#troubles = [...this.#troubles.slice(1 - stepsIn(STUCK.seconds)), { slipping, stalled }];
    const strikes = vehicle.strikes - this.#start.strikes;
    const [outcome, reason] = this.#breach(strikes) ?? this.#ending() ?? [];
    if (!outcome || !reason) return undefined;
    return {
      ...{ outcome, reason, seconds: this.#steps / STEPS_PER_SECOND, distance_m: rounded(most.distance, 2) },
      energy_wh: rounded(vehicle.energy - this.#start.energy, 3),
      ...{
        roll_deg: rounded(most.roll, 1),
        pitch_deg: rounded(most.pitch, 1),
        drift_m: rounded(most.drift, 2),
        strikes,
      },
    };
  }

  get #where(): string {
    return `${rounded(this.#most.distance, 2)} of ${this.drive.goal_m} m`;
  }

  #breach(strikes: number): Ending | undefined {
    const [{ limits }, { roll, pitch, drift }, { name }] = [this.drive, this.#most, this.vehicle];
    if (this.vehicle.isOffGround) return ['drifted', `${name} went over the edge of the ground at ${this.#where}.`];
    if (roll > limits.roll_deg) return ['rolled', `${name} rolled past ${limits.roll_deg}° at ${this.#where}.`];
    if (pitch > limits.pitch_deg) return ['pitched', `${name} pitched past ${limits.pitch_deg}° at ${this.#where}.`];
    if (drift > limits.drift_m)
      return ['drifted', `${name} drifted past ${limits.drift_m} m to the side at ${this.#where}.`];
    if (strikes <= limits.strikes) return undefined;
    return [
      'struck',
      `${listed(this.vehicle.aground)} struck at ${this.#where}, and the limit of strikes is ${limits.strikes}.`,
    ];
  }

  #ending(): Ending | undefined {
    const { drive, vehicle } = this;
    if (this.#most.distance >= drive.goal_m) return ['reached', `${vehicle.name} crossed the goal line.`];
    const isLate = this.#steps >= stepsIn(drive.limits.time_s);
    const stuck = isLate || this.#steps - this.#lastGain.step >= stepsIn(STUCK.seconds) ? this.#trouble() : undefined;
    if (stuck || !isLate) return stuck;
    return [
      'timed_out',
      `After ${drive.limits.time_s} s, ${vehicle.name} had come ${this.#where}.${vehicle.powerless}`,
    ];
  }

  #trouble(): Ending | undefined {
    const { aground, footing } = this.vehicle;
    const lately = (trouble: 'slipping' | 'stalled'): string[] => {
      const steps = this.#troubles.map((each) => each[trouble]).filter((names) => names.length > 0);
      return 2 * steps.length >= this.#troubles.length ? steps.flat() : [];
    };
    const [slipping, stalled] = [lately('slipping'), lately('stalled')];
    const [outcome, names] =
      slipping.length > stalled.length ? (['slipped', slipping] as const) : (['stalled', stalled] as const);
    if (names.length === 0) return undefined;
    const cause = aground.length > 0 ? ` It lies on ${listed(aground)}.` : outcome === 'slipped' ? ` ${footing}` : '';
    return [outcome, `${listed([...new Set(names)].sort())} ${outcome} at ${this.#where}.${cause}`];
  }
}

/** A failure is that of one of the steps before it. Throws a `DriveError`. */
export async function runDrive(
  catalog: Catalog<ControlKind, SystemKind>,
  view: Resolution,
  steps: readonly Step[],
  drive: Drive,
  supplies: Supplies,
): Promise<DriveReport | Failure> {
  const course = courseOf(view, drive);
  await supplies.fetch(course);
  const run = new Run(catalog, course, false, supplies);
  if (!run.partOf(course.find('system', drive.vehicle) ?? '')) {
    const [[, name] = []] = course
      .all('system')
      .flatMap((system) => (supplies.suffice(system) ? [] : textureFieldsOf(system)));
    const why = name
      ? `The height map "${name}" is not among the textures, or cannot be read.`
      : `${drive.vehicle} has an error.`;
    throw new DriveError('terrain.height_map', why);
  }
  const failure = playSteps(run, steps);
  if (failure) return failure;
  const vehicle = new Vehicle(run, drive.vehicle);
  vehicle.demandGroundAhead(drive.goal_m);
  if (drive.speed_m_s !== undefined) vehicle.keepSpeed(drive.speed_m_s);
  const journey = new Journey(vehicle, drive);
  for (;;) {
    run.step();
    const report = journey.follow();
    if (report) return report;
  }
}
