<script lang="ts">
  import { getBench } from '../../context';

  const { name }: { name: string } = $props();
  const { thumbnails } = getBench().editor.pictures;
  let isSeen = $state(false);
  let loads = $state(0);
  $effect(() => thumbnails.onLoad(() => loads++));
  const picture = $derived.by(() => {
    void loads;
    return isSeen ? thumbnails.get({ texture: name }) : undefined;
  });

  /** A folder can hold hundreds of megabytes, so only what is scrolled into view is fetched. */
  function watch(element: Element): () => void {
    const observer = new IntersectionObserver((entries) => (isSeen ||= entries.some((entry) => entry.isIntersecting)));
    observer.observe(element);
    return () => observer.disconnect();
  }

  function draw(canvas: HTMLCanvasElement): void {
    if (!picture) return;
    Object.assign(canvas, { width: picture.width, height: picture.height });
    canvas.getContext('2d')?.drawImage(picture, 0, 0);
  }
</script>

<canvas {@attach watch} {@attach draw}></canvas>

<style>
  canvas {
    width: 100%;
    height: 100%;
    object-fit: scale-down;
  }
</style>
