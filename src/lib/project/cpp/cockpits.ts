// What a header says of a revision's cockpits. The C++ reader gives the same ids, and a test compares the two.
import { cppComment, cppIdentifiers, cppString } from '$lib/formats/cpp-text';
import { areaFlagsOf } from '$lib/model/area-flags';
import { areasOf, type ClickArea } from '$lib/model/cockpit/areas';
import { eyesOf } from '$lib/model/cockpit/eyes';
import { GROUPS } from '$lib/model/cockpit/fields';
import { groupAt } from '$lib/model/cockpit/mesh';
import type { Entity } from '$lib/model/entity';
import { partsOf } from '$lib/model/parts';
import type { Resolution } from '$lib/model/resolution';
import { asText } from '$lib/model/value';
import { ProjectError } from '../folder';
import type { Project } from '../project';
import { block, hex } from './text';

const TYPES = `struct ClickArea {
  int id;
  const char *name;
  const char *control; // Empty if it has none.
};

// In metres, in the mesh's frame.
struct Eye {
  const char *name;
  double position[3], direction[3];
  double fovDeg; // From top to bottom.
};

struct Cockpit {
  const char *name;
  const char *mesh; // As oapiLoadMeshGlobal takes it.
  const Eye *eyes;
  int eyeCount;
  const ClickArea *areas; // Their ids rise by one.
  int areaCount;
  void (*registerAreas)(const VECTOR3 &meshOffset);

  // Null for an id that is not this cockpit's.
  constexpr const ClickArea *area(int id) const {
    return areaCount > 0 && id >= areas[0].id && id - areas[0].id < areaCount ? &areas[id - areas[0].id] : nullptr;
  }
};`;

interface NamedArea extends ClickArea {
  readonly cockpit: Entity;
  readonly constant: string;
}

/** The shortest digits that give the same double. They always have a point, since C++ has no whole number so large as some. */
function doubles(numbers: readonly number[]): string {
  return numbers.map((number) => String(number).replace(/^-?\d+$/, '$&.0')).join(', ');
}

function callsFor({ holder, shape, constant }: NamedArea): string[] {
  const { redraw, mouse } = areaFlagsOf(holder);
  const points = shape.type === 'sphere' ? [shape.centre] : shape.corners;
  if (!points.flat().every(Number.isFinite))
    throw new ProjectError(`"${holder.name}" is pinned too far away for Orbiter's numbers. Mend the pin.`);
  const args = points.map((point) => `_V(${doubles(point)}) + meshOffset`).join(',\n    ');
  return [
    `oapiVCRegisterArea(${constant}, ${hex(redraw)}, ${hex(mouse)});`,
    shape.type === 'sphere'
      ? `oapiVCSetAreaClickmode_Spherical(${constant}, ${args}, ${doubles([shape.radius])});`
      : `oapiVCSetAreaClickmode_Quadrilateral(${constant},\n    ${args});`,
  ];
}

/** Orbiter knows a group only by its number, which changes when the mesh is exported again. */
function groupNumbers({ meshes }: Project, cockpits: readonly Entity[]): string[] {
  const groups = cockpits.flatMap(({ name, fields }) =>
    [...partsOf(fields, GROUPS).keys()].map((address) => {
      const mesh = meshes.open(asText(fields.get('mesh')) ?? '')?.mesh;
      const number = mesh ? groupAt(mesh, address)?.number : /^\d{1,9}$/.test(address) ? Number(address) : undefined;
      return { name: `group_${name}_${address}`, number };
    }),
  );
  const lines = cppIdentifiers(groups.map(({ name }) => name)).map((constant, index) => {
    const number = groups[index]?.number;
    return number === undefined
      ? cppComment(`${constant} is left out, because the group was not found.`)
      : `inline constexpr unsigned ${constant} = ${number};`;
  });
  return lines.length > 0 ? [['// The mesh groups that a cockpit names.', ...lines].join('\n')] : [];
}

/** Nothing for a revision without cockpits. The ids go on from those of the panels' areas. */
export function cockpitParts(project: Project, view: Resolution, firstId: number): string[] {
  const cockpits = view.all('cockpit');
  if (cockpits.length === 0) return [];
  const found = cockpits.flatMap((cockpit) =>
    areasOf(view, cockpit, project.textures).map((area) => ({ ...area, cockpit })),
  );
  const constants = cppIdentifiers(
    found.map(({ cockpit, pin, holder }) => ['vc', cockpit.name, pin ?? [], holder.name].flat().join('_')),
  );
  const all = found.map((area, index): NamedArea => ({ ...area, constant: constants[index] ?? '' }));
  const names = cppIdentifiers(cockpits.map(({ name }) => `cockpit_${name}`));

  const partsFor = (cockpit: Entity, index: number): string[] => {
    const called = (prefix: string): string => `${names[index]?.replace('cockpit', prefix)}`;
    const areas = all.filter((area) => area.cockpit === cockpit);
    const rows = {
      Eye: eyesOf(cockpit).map(
        ({ name, position, direction, fovDeg }) =>
          `{${cppString(name)}, {${doubles(position)}}, {${doubles(direction)}}, ${doubles([fovDeg])}}`,
      ),
      ClickArea: areas.map(({ constant, holder: { name, control = '' } }) => {
        return `{${constant}, ${cppString(name)}, ${cppString(view.entity(control)?.name ?? '')}}`;
      }),
    };
    const arrays = [
      { type: 'Eye', name: called('eyes_of'), lines: rows.Eye },
      { type: 'ClickArea', name: called('click_areas_of'), lines: rows.ClickArea },
    ];
    const members = [
      cppString(cockpit.name),
      cppString(asText(cockpit.fields.get('mesh'))?.replace(/\.msh$/i, '') ?? ''),
      // C++ has no empty arrays.
      ...arrays.flatMap(({ name, lines }) => [lines.length > 0 ? name : 'nullptr', lines.length]),
      called('register_areas_of'),
    ];
    return [
      ...arrays.flatMap(({ type, name, lines }) =>
        lines.length > 0 ? block(`inline constexpr ${type} ${name}[] =`, lines) : [],
      ),
      [
        '// For clbkLoadVC. The offset is where the mesh stands in the vessel.',
        `inline void ${called('register_areas_of')}(const VECTOR3 &${areas.length > 0 ? 'meshOffset' : ''}) {`,
        ...areas.flatMap(callsFor).map((line) => `  ${line}`),
        '}',
      ].join('\n'),
      `inline constexpr Cockpit ${names[index]} = {${members.join(', ')}};`,
    ];
  };
  return [
    TYPES,
    block(
      'enum ClickAreaId : int',
      constants.map((constant, index) => `${constant} = ${firstId + index}`),
    ),
    ...groupNumbers(project, cockpits),
    ...cockpits.flatMap(partsFor),
  ];
}
