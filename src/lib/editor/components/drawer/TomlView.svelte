<!-- The text that export would write for the selection. The server cuts it from the very files that export makes. -->
<script lang="ts">
  import type { Excerpt } from '$lib/formats/toml/excerpt';
  import { counted } from '$lib/model/words';
  import { getBench } from '../../context';

  const { editor } = getBench();

  const SETTLE_MS = 120;
  const MAX_SHOWN = 100;

  let answer: readonly Excerpt[] | Error | undefined = $state.raw();
  let isCurrent = $state(false);

  const subjects = $derived.by(() => {
    const selected = [...editor.selection, ...editor.selectedGhosts];
    const place = editor.cockpit ?? editor.panel;
    return selected.length > 0 || !place ? selected : [place];
  });
  const ids = $derived([
    ...new Set(subjects.slice(0, MAX_SHOWN).flatMap(({ id, control }) => (control ? [id, control] : id))),
  ]);

  $effect(() => {
    const [revision, wanted] = [editor.revision?.id, ids];
    void [editor.version, editor.status];
    isCurrent = false;
    if (!revision || editor.saveState === 'saving') return;
    if (editor.saveState !== 'saved') {
      answer = new Error('The text comes from the server, which has not stored every edit yet.');
      return;
    }
    let isOvertaken = false;
    const timer = setTimeout(async () => {
      const result = await editor.api.excerpts(revision, wanted).catch((error: Error) => error);
      if (!isOvertaken) [answer, isCurrent] = [result, true];
    }, SETTLE_MS);
    return () => {
      isOvertaken = true;
      clearTimeout(timer);
    };
  });

  function lookOf(line: string): string {
    return /^\s*#/.test(line) ? 'faint' : /^\s*\[\[?[A-Za-z]/.test(line) ? 'header' : '';
  }
</script>

<!-- What scrolls has to be reachable by the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="scroll" role="group" aria-label="Exported text" aria-busy={!isCurrent} tabindex="0">
  {#if subjects.length === 0}
    <p class="empty">The TOML of a panel, or of what is selected on it, shows here.</p>
  {:else if answer instanceof Error}
    <p class="empty error" role="alert">{answer.message}</p>
  {:else if answer?.length === 0}
    <p class="empty">
      {editor.revision?.name} inherits {subjects.length === 1 ? subjects[0]?.name : 'these'} unchanged, so its file has no
      entry. Make a change, and it shows here.
    </p>
  {:else if answer}
    <div class="excerpts">
      {#each answer as { file, line, text }, index (index)}
        <figure>
          <figcaption class="faint clip" title={file}>{file}, line {line}</figcaption>
          <pre class="mono">{#each text.split('\n') as each, row (row)}<span class={lookOf(each)}>{`${each}\n`}</span
              >{/each}</pre>
        </figure>
      {/each}
    </div>
    {#if subjects.length > MAX_SHOWN}
      <p class="empty">And {counted(subjects.length - MAX_SHOWN, 'more object')}.</p>
    {/if}
  {/if}
</div>

<style>
  .excerpts {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(380px, 1fr));
    gap: 8px;
    padding: 8px 12px;
    transition: opacity 0.1s;
  }
  [aria-busy='true'] .excerpts {
    opacity: 0.5;
    transition-delay: 0.4s;
  }
  figure {
    min-width: 0;
    margin: 0;
    padding: 6px 10px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: var(--canvas);
  }
  figcaption {
    font-size: 11px;
    user-select: none;
  }
  pre {
    margin: 2px 0 0;
    line-height: 17px;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .header {
    color: var(--accent);
  }
</style>
