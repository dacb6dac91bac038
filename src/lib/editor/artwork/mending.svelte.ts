import { merged, rectOfPatch, type Patch } from '$lib/formats/image/compose';
import { encodePng } from '$lib/formats/image/encode';
import type { Image } from '$lib/formats/image/image';
import { mendArtwork, type MendPicture, type MendPictures } from '$lib/model/edits/mend';
import type { Entity } from '$lib/model/entity';
import { fileStem } from '$lib/model/file-stem';
import type { Id } from '$lib/model/ids';
import { twinOf, type MendRole, type Twin } from '$lib/model/mends';
import { boundsOf, grown, intersection, rectOf, textureNameOf, type Rect } from '$lib/model/placement';
import { lift, type Lifted } from '$lib/render/mend/lift';
import { PLAIN_STYLE, proposeRegion, styleOf, type Style } from '$lib/render/mend/propose';
import { survey } from '$lib/render/mend/survey';
import { SIDES, typeset, type Side } from '$lib/render/mend/typeset';
import type { Editor } from '../editor.svelte';
import { letteringPixels, texturePixels } from './pixels';

export interface Spot {
  readonly panel: Entity;
  readonly rect: Rect;
}

export type LetteringChoice = 'carry' | 'type' | 'none';

/** Names a file after its content, so that a new mend never meets an old one that an undo or a teammate still needs. */
function fingerprintOf(bytes: Uint8Array): string {
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 0x01000193), 0x811c9dc5);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** What the mend dialog's choices come to. */
export class Mending {
  readonly twin: Twin;
  /** Where it is painted, and where it now is. A new object lacks the first, and a removed one the second. */
  readonly old?: Spot;
  readonly now?: Spot;
  readonly proposal?: Rect;
  readonly #lift?: (region: Rect, cuts: boolean) => Lifted;
  readonly #revision: Id;

  region: Rect | undefined = $state.raw();
  covers = $state(true);
  cuts = $state(false);
  choice: LetteringChoice = $state('carry');
  texts: Record<Side, string> = $state({ above: '', below: '', left: '', right: '' });
  style: { -readonly [Key in keyof Style]: Style[Key] } = $state({ ...PLAIN_STYLE });
  #typed: readonly Patch[] = $state.raw([]);
  #typings = 0;

  readonly #lifted = $derived.by(() => (this.region && this.#lift?.(this.region, this.cuts)) ?? {});
  readonly cover: Patch | undefined = $derived(this.covers ? this.#lifted.cover : undefined);
  readonly lettering: Patch | undefined = $derived.by(() => {
    const { old, now, choice } = this;
    if (!now || choice === 'none') return undefined;
    const carried = choice === 'carry' ? this.#lifted.paint : this.#lifted.twin;
    const shift = (start: 'x' | 'y', size: 'width' | 'height'): number =>
      old ? now.rect[start] - old.rect[start] + Math.round((now.rect[size] - old.rect[size]) / 2) : 0;
    const patches = [
      ...(carried ? [{ ...carried, x: carried.x + shift('x', 'width'), y: carried.y + shift('y', 'height') }] : []),
      ...(choice === 'type' ? this.#typed : []),
    ];
    const bounds = boundsOf(patches.map(rectOfPatch));
    const onPanel = bounds && intersection(bounds, rectOf(now.panel, this.editor.textures));
    return onPanel && merged(patches, onPanel);
  });

  /** Throws an error whose message can be shown. */
  static async begin(editor: Editor, object: Entity, choice: LetteringChoice): Promise<Mending> {
    const { painted } = twinOf(editor.model, editor.revision?.id ?? '', object.id);
    const panel = editor.view.entity(painted?.panel ?? object.panel ?? '');
    const info = panel && editor.textures.find(textureNameOf(panel));
    return new Mending(editor, object, choice, info && !info.fault ? await texturePixels(editor.api, info) : undefined);
  }

  private constructor(
    readonly editor: Editor,
    readonly object: Entity,
    choice: LetteringChoice,
    background: Image | undefined,
  ) {
    const { model, view, textures } = editor;
    this.#revision = editor.revision?.id ?? '';
    this.twin = twinOf(model, this.#revision, object.id);
    const { painted, layout, mends } = this.twin;
    const spotOf = (entity: Entity | undefined): Spot | undefined => {
      const panel = view.entity(entity?.panel ?? '');
      return entity && panel && { panel, rect: rectOf(entity, textures) };
    };
    this.now = spotOf(view.entity(object.id));
    const spot = spotOf(painted) ?? this.now;
    const controls = layout.objectsOf(spot?.panel.id ?? '').filter(({ id, kind }) => kind && id !== object.id);
    const others = controls.map((other) => rectOf(other, textures));
    const found = spot && background && survey(background, spot.rect, others);
    if (found) this.style = { ...styleOf(found) };

    // A root keeps no record of where an object was, so once it has left its cover, its twin cannot be found again.
    const isLost = spot && mends.Cover && !intersection(grown(spot.rect, 30), rectOf(mends.Cover, textures));
    if (found && painted && !isLost) {
      this.old = spot;
      this.#lift = (region, cuts) =>
        lift((cuts && survey(background, spot.rect, others, region)) || found, region, cuts);
      this.region = this.proposal = proposeRegion(found);
    }
    this.choice = !this.now ? 'none' : this.old ? choice : 'type';
  }

  /** Sets the typed lettering. It reads all that it depends on before it waits, so an effect can call it. */
  async type(): Promise<void> {
    const [turn, style, rect] = [++this.#typings, { ...this.style }, this.now?.rect];
    if (!rect || this.choice !== 'type') return;
    const blocks = SIDES.filter((side) => this.texts[side].trim() !== '').map(async (side) => {
      const lines = this.texts[side].replaceAll('\t', ' ').split('\n');
      return typeset(
        await Promise.all(lines.map((line) => letteringPixels(this.editor.api, line, style.capHeightPx))),
        side,
        rect,
        style,
      );
    });
    const typed = (await Promise.all(blocks)).flat();
    if (turn === this.#typings) this.#typed = typed;
  }

  /** Adds the textures, and then the pictures as one undo step. Throws an error whose message can be shown. */
  async finish(): Promise<void> {
    const { editor, object } = this;
    await this.type();
    const pictures: MendPictures = { Lettering: await this.#upload('Lettering', this.lettering) };
    if (this.old) pictures.Cover = await this.#upload('Cover', this.cover);
    if (editor.revision?.id !== this.#revision) throw new Error('Another revision is open now, so nothing was mended.');
    editor.perform('Mend the artwork', (model, revision) =>
      mendArtwork(model, revision, object.id, pictures, editor.textures),
    );
    // A nudge that follows should take the new lettering along.
    const { Lettering: lettering } = twinOf(editor.model, this.#revision, object.id).mends;
    if (lettering) editor.select([object.id, lettering.id]);
  }

  async #upload(role: MendRole, patch: Patch | undefined): Promise<MendPicture | undefined> {
    if (!patch) return undefined;
    const png = encodePng(patch.image);
    const texture = `mends/${fileStem(this.twin.name)}_${role.toLowerCase()}_${fingerprintOf(png)}.png`;
    await this.editor.api.addTexture(texture, new Blob([png]));
    return { ...rectOfPatch(patch), texture };
  }
}
