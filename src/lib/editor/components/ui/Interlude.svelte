<!-- Stands in for a page that is loading, or that cannot be shown. -->
<script lang="ts">
  import { resolve } from '$app/paths';

  const { failure }: { failure?: string } = $props();
</script>

<main>
  <img src="/icon.svg" alt="" width="40" height="40" />
  {#if failure}
    <p role="alert">{failure}</p>
    <a class="button" href={resolve('/start')}>Go to the start page</a>
  {:else}
    <p class="muted" role="status">Opening…</p>
  {/if}
</main>

<style>
  main {
    display: grid;
    place-content: center;
    justify-items: center;
    gap: 16px;
    height: 100vh;
    font-size: 13px;
  }
  p {
    max-width: 520px;
    text-align: center;
  }
</style>
