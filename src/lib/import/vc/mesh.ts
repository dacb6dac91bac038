import type { Program } from '$lib/formats/cpp/program';
import { expressionsIn, type Expression, type Routine, type SourceLine } from '$lib/formats/cpp/syntax';

export interface CockpitMesh {
  readonly name: string;
  readonly at: SourceLine;
  /** The variable that has its index among the vessel's meshes. */
  readonly index: string;
}

const LOADS = /LoadMesh|LOAD_MESH/;

/** Each variable with the mesh that is loaded into it: `h = oapiLoadMeshGlobal("name")`, or a macro of the two. */
function loadIn(each: Expression): [handle: string, name: Expression | undefined][] {
  if (each.type === 'assign' && each.value.type === 'call' && LOADS.test(each.value.name))
    return [[each.to.text, each.value.args[0]]];
  return each.type === 'call' && LOADS.test(each.name) && each.args[1]
    ? [[each.args[0]?.text ?? '', each.args[1]]]
    : [];
}

/**
 * Of the meshes that are shown only from inside, the one that the cockpit's own file mentions most. The others are seats
 * and the like. It is read and not run, because meshes are loaded with the module, long before there is a vessel.
 */
export function findCockpitMesh(program: Program, load: Routine): CockpitMesh | undefined {
  const routines = program.definitions();
  const expressionsOf = (pattern: RegExp): Expression[][] =>
    routines.filter(({ text }) => pattern.test(text)).map(({ body }) => (body ? [...expressionsIn(body())] : []));
  const loaded = new Map(expressionsOf(LOADS).flat().flatMap(loadIn));
  const textOf = (name: Expression | undefined): Expression | undefined => {
    const defined = name?.type === 'name' ? program.constants.get(name.name)?.() : name;
    return defined?.type === 'cast' ? defined.of : defined;
  };

  const bodies = expressionsOf(/AddMesh|MESHVIS_VC\b/);
  const shownInside = (each: Expression): string | undefined =>
    each.type === 'call' && /\bMESHVIS_VC\b/.test(each.args[1]?.text ?? '') ? each.args[0]?.text : undefined;
  const inside = new Set(bodies.flat().map(shownInside));
  const own = routines.flatMap(({ at, text }) => (at.file === load.at.file ? text.split(/\W+/) : []));
  const found = bodies.flat().flatMap((each) => {
    const added = each.type === 'assign' ? each.value : each;
    if (added.type !== 'call' || added.name !== 'AddMesh') return [];
    const [index, [source]] = [each.type === 'assign' ? each.to.text : each.text, added.args];
    const name = source?.type === 'call' ? textOf(source.args[0]) : textOf(loaded.get(source?.text ?? '') ?? source);
    if (!inside.has(index) || name?.type !== 'string') return [];
    const mentions = own.filter((word) => word === index || word === source?.text).length;
    return { name: name.value, at: name.at, index, mentions };
  });
  return found.sort((a, b) => b.mentions - a.mentions)[0];
}
