import type { Layout } from './origins';

export const VESSEL_IDS = ['lm', 'csm'] as const;
export type VesselId = (typeof VESSEL_IDS)[number];

/** Its code is told from the other vessel's by its class or by its panel file. */
export interface Vessel extends Layout {
  readonly label: string;
  /** The id of the root revision. */
  readonly root: string;
  /** Its virtual cockpit's, for a source that does not tell. */
  readonly mesh: string;
  /** Panels by the last part of their constant, in order. Any other is named after its constant, and follows by id. */
  readonly panels: Readonly<Record<string, string>>;
}

export const VESSELS: Record<VesselId, Vessel> = {
  lm: {
    label: 'lunar module',
    root: 'LM/LM5',
    mesh: 'ProjectApollo/LM_VC',
    className: 'LEM',
    folder: 'src_lm',
    header: 'LEM.h',
    panelFile: 'lempanel.cpp',
    ids: 'lmresource.h',
    script: 'LEMResources.rc',
    // The simulator's loader has these names and this order. Its code looks one up, and saved flights store an index.
    panels: {
      MAIN: 'MainPanel',
      LEFTPANEL: 'LeftPanel',
      RIGHTPANEL: 'RightPanel',
      ECSPANEL: 'EcsPanel',
      LEFTWINDOW: 'LeftWindow',
      LEFTZOOM: 'LeftZoom',
      LPDWINDOW: 'LpdView',
      RIGHTWINDOW: 'RightWindow',
      UPPERHATCH: 'UpperHatch',
      RNDZWINDOW: 'RendezvousWindow',
      DOCKVIEW: 'DockView',
      AOTVIEW: 'AotPanel',
      AOTZOOM: 'AotZoom',
      FWDHATCH: 'ForwardHatch',
    },
  },
  csm: {
    label: 'command module',
    root: 'CSM/CSM',
    mesh: 'ProjectApollo/CM-VC',
    className: 'Saturn',
    folder: 'src_csm',
    header: 'saturn.h',
    panelFile: 'saturnpanel.cpp',
    ids: 'resource.h',
    script: 'Resources.rc',
    panels: {},
  },
};
