<!-- Only a picture: whatever holds it says the name. -->
<script lang="ts">
  const { name, color }: { name: string; color: string } = $props();
</script>

<span style:background={color} aria-hidden="true">{([...name][0] ?? '?').toUpperCase()}</span>

<style>
  span {
    display: grid;
    flex: none;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
    /* People's colours are light in both themes. */
    color: #0b1420;
    font-size: 11px;
    font-weight: 600;
    user-select: none;
  }
</style>
