// The marks over the solids. They show through them, since a contact is mostly underneath, and a centre inside.
import { dot, plus, type Vector } from '$lib/model/cockpit/vectors';
import { AT_ORIGIN, FORWARD, mirrored, placed, RIGHT, turned, UP } from '$lib/model/mechanics/pose';
import type { Point } from '$lib/model/placement';
import { meanOf } from '$lib/runtime/systems/mechanics/engine/scene';
import type { Marks } from '../canvas/marks';
import type { Piece } from './exhibit';
import type { Shot } from './viewer';

const TAG_HEIGHT_PX = 18;
const TAG_GAPS_PX = [10, 30];
const TAG_GROUND = 'rgb(20 20 21 / 72%)';
/** As shares of the height of the picture. */
const ARROW = { direction: 0.14, up: 0.08, force: 0.2 };
const LEAST_ARROW_PX = 8;
const AXIS_PX = 20;

function forceText(newtons: number): string {
  const [figure, symbol] = newtons >= 999.5 ? [newtons / 1000, 'kN'] : [newtons, 'N'];
  return `${Number(figure.toPrecision(figure < 10 ? 2 : 3))} ${symbol}`;
}

class Painter {
  readonly #tags: { text: string; at: Point; color: string }[] = [];
  /** What no tag may cover. Each is as high as a tag. */
  readonly #taken: { x: number; y: number; width: number }[] = [];

  constructor(
    private readonly marks: Marks,
    private readonly shot: Shot,
  ) {}

  contacts(): void {
    const { exhibit, place } = this.shot;
    const color = this.marks.token('--warning');
    const here = [...exhibit.scene.contacts].filter(([{ member }]) => member.body.place === place);
    for (const [{ entity, member }, { touches, force, isSliding }] of here) {
      // An arrow of the full length carries its whole assembly, so the arrows of one at rest add up to that.
      const kg = exhibit.scene.membersOf(member.body.root).reduce((sum, { mass }) => sum + mass.kg, 0);
      const weight = kg * (exhibit.scene.blueprint.places.get(place)?.gravity || 1);
      for (const touch of touches) {
        this.#dot(touch.point, color);
        this.#arrow(touch.point, touch.normal, ARROW.force * Math.min(1.5, Math.sqrt(touch.force / weight)), color);
      }
      if (touches.length === 0 || !(force >= 0.05)) continue;
      const text = forceText(force) + (isSliding ? ', slides' : '');
      this.#tag(text, meanOf(touches.map(({ point }) => point)), color, entity.id === exhibit.subject?.id);
    }
  }

  /** Those that fire, and the one that is picked. */
  thrusters(): void {
    const { exhibit, place } = this.shot;
    for (const [name, { member, at, along }] of exhibit.scene.blueprint.thrusters) {
      const part = exhibit.scene.parts.get(name);
      const share = Number(part?.world.board.read({ name, member: 'force' })) / Number(part?.number('force_n')) || 0;
      if (member.body.place !== place || (share === 0 && name !== exhibit.subject?.name)) continue;
      const [frame, color] = [exhibit.frameOf(member.body), this.marks.token('--snap')];
      this.#dot(placed(at, frame), color);
      this.#arrow(placed(at, frame), turned(along, frame.rotation), ARROW.force * (share || 1), color);
    }
  }

  attachments({ module, pose }: Piece, isOwn: boolean): void {
    const color = this.marks.token(isOwn ? '--area' : '--muted');
    for (const [name, point] of module.attachments) {
      const at = placed(point.pose.position, pose);
      const axis = (vector: Vector): Vector => turned(turned(vector, point.pose.rotation), pose.rotation);
      this.#arrow(at, axis(UP), ARROW.up, isOwn ? this.marks.token('--added') : color, false);
      this.#arrow(at, axis(FORWARD), ARROW.direction, color);
      this.#dot(at, color);
      this.#tag(name, at, color);
    }
  }

  /** The quartered disc of technical drawings. */
  centre({ module: { mass }, pose }: Piece): void {
    const { lens } = this.shot;
    const at = placed(mass.centre, pose);
    if (!lens.isAhead(at) || !(mass.kg > 0)) return;
    const { x, y } = lens.project(at);
    this.marks.path(new Path2D(`M${x - 6} ${y}a6 6 0 1 0 12 0a6 6 0 1 0-12 0`), '#fff', { widthPx: 1, wash: 1 });
    const quarters = new Path2D(`M${x} ${y}h5a5 5 0 0 1-5 5zh-5a5 5 0 0 1 5-5z`);
    this.marks.path(quarters, '#000', { widthPx: 0.1, wash: 1, opacity: 0 });
    this.#taken.push({ x: x - 6, y: y - TAG_HEIGHT_PX / 2, width: 12 });
    this.#tag(`${Number(mass.kg.toPrecision(3))} kg`, at, '#fff');
  }

  /** In the corner: the axes along which the figures of a module count, or else those of the place. */
  axes(piece: Piece | undefined): void {
    const { right, up, width, height } = this.shot.lens;
    const origin = { x: width - AXIS_PX - 16, y: height - AXIS_PX - 16 };
    const own = { x: piece?.module.isMirrored ? mirrored(RIGHT) : RIGHT, y: UP, z: FORWARD };
    for (const [name, axis] of Object.entries(own)) {
      const direction = turned(axis, (piece?.pose ?? AT_ORIGIN).rotation);
      const [dx, dy] = [AXIS_PX * dot(direction, right), -AXIS_PX * dot(direction, up)];
      this.marks.path(new Path2D(`M${origin.x} ${origin.y}l${dx} ${dy}`), '#fff', { widthPx: 1 });
      const at = {
        x: origin.x + 1.2 * dx - this.marks.widthOfTag(name) / 2,
        y: origin.y + 1.2 * dy - TAG_HEIGHT_PX / 2,
      };
      this.marks.tag(name, at, TAG_GROUND, '#fff');
    }
  }

  /** The first come first, and one that would cover another is left out. */
  finish(): void {
    const { width: right, height: bottom } = this.shot.lens;
    for (const { text, at, color } of this.#tags) {
      const width = this.marks.widthOfTag(text);
      const x = Math.max(2, Math.min(right - width - 2, at.x - width / 2));
      const isFree = (y: number): boolean =>
        y > 0 &&
        y < bottom - TAG_HEIGHT_PX &&
        this.#taken.every((tag) => Math.abs(tag.y - y) >= TAG_HEIGHT_PX || x > tag.x + tag.width || tag.x > x + width);
      const y = TAG_GAPS_PX.flatMap((gap) => [at.y + gap, at.y - gap - TAG_HEIGHT_PX]).find(isFree);
      if (y === undefined) continue;
      this.#taken.push({ x, y, width });
      this.marks.tag(text, { x, y }, TAG_GROUND, color);
    }
  }

  #tag(text: string, point: Vector, color: string, isFirst = false): void {
    const { lens } = this.shot;
    if (lens.shows(point)) this.#tags[isFirst ? 'unshift' : 'push']({ text, color, at: lens.project(point) });
  }

  #dot(point: Vector, color: string): void {
    if (!this.shot.lens.isAhead(point)) return;
    const { x, y } = this.shot.lens.project(point);
    this.marks.path(new Path2D(`M${x - 2} ${y}a2 2 0 1 0 4 0a2 2 0 1 0-4 0`), color, { wash: 1 });
  }

  /** `share` is its length as a share of the picture's height, if it is seen from the side. */
  #arrow(from: Vector, direction: Vector, share: number, color: string, hasHead = true): void {
    const { lens } = this.shot;
    const to = plus(from, direction, (share * lens.height * lens.depthOf(from)) / lens.focalPx);
    if (!lens.isAhead(from) || !lens.isAhead(to)) return;
    const [a, b] = [lens.project(from), lens.project(to)];
    if (hasHead && Math.hypot(b.x - a.x, b.y - a.y) > LEAST_ARROW_PX + 3)
      this.marks.arrow({ ...a, width: 0, height: 0 }, { x: b.x - 0.5, y: b.y - 0.5, width: 1, height: 1 }, color);
    else this.marks.path(new Path2D(`M${a.x} ${a.y}L${b.x} ${b.y}`), color);
  }
}

/** While an assembly is being built, its points matter. In a run, its forces do. */
export function paintMarks(marks: Marks, shot: Shot, isBuilding: boolean): void {
  const { exhibit } = shot;
  const painter = new Painter(marks, shot);
  const { member, parent, loose, subject } = exhibit;
  const own = loose ?? (member && member.entity.id === subject?.id ? exhibit.pieceOf(member) : undefined);
  if (!isBuilding) painter.contacts();
  painter.thrusters();
  if (isBuilding && own) {
    painter.attachments(own, true);
    painter.centre(own);
    if (parent && loose) painter.attachments(exhibit.pieceOf(parent), false);
  }
  if (isBuilding) painter.axes(loose ?? (member && exhibit.pieceOf(member)));
  painter.finish();
}
