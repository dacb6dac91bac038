<script lang="ts">
  import { addressesOf } from '$lib/model/accepted';
  import type { Report } from '$lib/model/checks/checker';
  import { getBench } from '../../context';
  import Labelled from '../ui/Labelled.svelte';
  import Modal from '../ui/Modal.svelte';

  const { report, close }: { report: Report; close: () => void } = $props();
  const { editor } = getBench();

  let reason = $state('');

  async function accept(): Promise<void> {
    const [address] = addressesOf(editor.model, report);
    if (address) await editor.api.accept({ code: report.code, address, reason });
  }
</script>

<Modal title="Accept this warning" description={report.message} action="Accept" submit={accept} {close}>
  <Labelled label="Reason" hint="It is written to panelwright.toml at once. Delete it there to see the warning again.">
    <input class="input" required bind:value={reason} />
  </Labelled>
</Modal>
