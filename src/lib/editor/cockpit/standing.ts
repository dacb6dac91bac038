import { catalog } from '$lib/catalog';
import { travelAt, type Standing } from '$lib/model/cockpit/motion';
import type { Run } from '$lib/runtime/run';

/** Without a run, controls are in their default positions, and what follows an animation lies as the mesh has it. */
export function standingIn(run: Run | undefined): Standing {
  return {
    travelOf({ id, kind: named, fields }) {
      const kind = catalog.controls.get(named?.name ?? '');
      const pose = run?.poseOf(id) ?? { state: kind?.initial(fields) ?? 0 };
      return kind?.travel?.(pose, fields) ?? travelAt(fields, pose.state);
    },
    matrixOf: (animation, part) => run?.motions.matrixOf(animation, part),
  };
}
