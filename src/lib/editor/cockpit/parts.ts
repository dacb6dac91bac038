// Nothing may import this but `view3d.svelte.ts`, or three.js would be fetched for a 2D panel.
export { default as CockpitView } from '../components/cockpit/CockpitView.svelte';
export { default as DeleteButton } from '../components/cockpit/DeleteButton.svelte';
export { default as EyeMenu } from '../components/cockpit/EyeMenu.svelte';
export { default as GroupList } from '../components/cockpit/GroupList.svelte';
export { default as PartInspector } from '../components/cockpit/PartInspector.svelte';
export { default as ToolButtons } from '../components/cockpit/ToolButtons.svelte';
