import { describe, expect, it } from 'vitest';
import { openInMemory } from '../../../../tests/support/memory-project';
import { flattenable, hasLeftItsTwin, twinOf } from '../mends';
import { rectOf } from '../placement';
import { revisionNamed } from '../revisions';
import { textureUses } from '../texture-uses';
import { mendArtwork, type MendPictures } from './mend';
import { removeEntities } from './remove';
import { setFields } from './set';

const object = (name: string, x: number, more = '') =>
  `[[panels.objects]]\nname = "${name}"\npos2d.x = ${x}\npos2d.y = 10\ntexture = "switch.dds"\n${more}\n`;
const picture = (x: number) => ({ x, y: 5, width: 40, height: 30, texture: 'switch.dds' });

function open() {
  const { model, project } = openInMemory({
    'Base.toml': `[[panels]]\nname = "Main"\nwidth = 256\nheight = 128\ntexture = "back.dds"\n${object('Plate', 200, 'z = -1')}${object('Arm', 10, 'z = -1')}`,
    'One.rev.toml': 'extends = "Base"\n[[change]]\npanel = "Main"\nobject = "Arm"\nset.pos2d.x = 100\n',
    'Two.rev.toml': 'extends = "One"\n',
  });
  const { textures } = project;
  const [base, one, two] = ['Base', 'One', 'Two'].map((name) => revisionNamed(model.revisions, name)?.id ?? '');
  const panel = model.resolve(base).find('panel', 'Main') ?? '';
  const arm = model.resolve(base).find('object', 'Arm', panel) ?? '';
  const mend = (revision: string, pictures: MendPictures) =>
    model.apply(mendArtwork(model, revision, arm, pictures, textures));
  const listing = (revision: string) =>
    model
      .resolve(revision)
      .objectsOf(panel)
      .slice(1)
      .map(({ name, fields }) => [name, ...['pos2d.x', 'z', 'group'].map((key) => fields.get(key))]);
  return { model, textures, base, one, two, panel, arm, mend, listing };
}

describe('mending', () => {
  it('adds pictures beneath everything, and groups the lettering with its control', () => {
    const { base, one, mend, listing } = open();
    mend(one, { Cover: picture(5), Lettering: picture(95) });
    expect(listing(one)).toEqual([
      ['Arm', 100, -1, 'Arm'],
      ['Arm_Cover', 5, -3, undefined],
      ['Arm_Lettering', 95, -2, 'Arm'],
    ]);
    expect(listing(base)).toHaveLength(1);
  });

  it('replaces inherited mends, also after a rename, and takes the lettering of a removed control away', () => {
    const { model, one, two, arm, mend, listing } = open();
    mend(one, { Cover: picture(5), Lettering: picture(95) });
    model.apply(setFields(model, two, [arm], [['name', 'Master']]));
    mend(two, { Lettering: picture(90) });
    expect(listing(two).map(([name, x]) => `${name} ${x}`)).toEqual(['Master 100', 'Arm_Cover 5', 'Arm_Lettering 90']);
    model.apply(removeEntities(model, two, [arm]));
    mend(two, { Cover: picture(4), Lettering: undefined });
    expect(listing(two)).toEqual([['Arm_Cover', 4, -3, undefined]]);
  });

  it('puts lettering between a plate and its control, where it cannot be flattened', () => {
    const { model, textures, one, panel, mend, listing } = open();
    mend(one, { Cover: picture(5), Lettering: picture(195) });
    expect(listing(one).map(([, , z]) => z)).toEqual([0, -3, -1]);
    expect(flattenable(model.resolve(one), panel, textures).map(({ name }) => name)).toEqual(['Arm_Cover']);
  });

  it('finds the twin where the last ancestor with a background of its own has the control', () => {
    const { model, textures, base, one, two, panel, arm } = open();
    const hasLeft = () => [base, one, two].map((id) => hasLeftItsTwin(model, id, arm, textures));
    const paintedAt = () => rectOf(twinOf(model, two, arm).painted ?? { fields: new Map() }, textures).x;
    expect([paintedAt(), hasLeft()]).toEqual([10, [false, true, true]]);
    model.apply(setFields(model, one, [panel], [['texture', 'switch.dds']]));
    expect([paintedAt(), hasLeft()[2]]).toEqual([100, false]);
  });
});

it('lists each use of a texture once, with the revisions that have it', () => {
  const { model, textures, one, mend } = open();
  mend(one, { Cover: { ...picture(5), texture: 'BACK.DDS' } });
  const uses = [...textureUses(model, textures)].find(([{ name }]) => name === 'back.dds')?.[1];
  expect(uses?.map(({ entity, revisions }) => [entity.name, revisions.length])).toEqual([
    ['Main', 3],
    ['Arm_Cover', 2],
  ]);
});
