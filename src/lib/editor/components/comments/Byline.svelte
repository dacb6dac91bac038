<script lang="ts" module>
  import { createSubscriber } from 'svelte/reactivity';

  const CLOCK_MS = 30_000;
  /** One clock for all the comments in sight. */
  const watchClock = createSubscriber((update) => {
    const timer = setInterval(update, CLOCK_MS);
    return () => clearInterval(timer);
  });
</script>

<script lang="ts">
  import type { Comment } from '$lib/collab/comments';
  import { ago } from '../../comments/words';

  const { comment }: { comment: Comment } = $props();
  const when = $derived.by(() => {
    watchClock();
    return ago(comment.at, Date.now());
  });
</script>

<b class="clip">{comment.author.name}</b>
<span class="faint" title={new Date(comment.at).toLocaleString()}>{when}{comment.editedAt ? ' · edited' : ''}</span>

<style>
  b {
    font-weight: 600;
  }
  span {
    flex: none;
    font-size: 11px;
  }
</style>
