<!-- A field for a binding, which completes names, members, positions and functions as they are typed. -->
<script lang="ts">
  import { slipsIn } from '$lib/model/checks/bindings';
  import type { FieldSpec } from '$lib/model/fields';
  import type { Resolution } from '$lib/model/resolution';
  import type { HTMLTextareaAttributes } from 'svelte/elements';
  import { complete, completionsAt, type Completion } from '../../completion';

  interface Props extends HTMLTextareaAttributes {
    view: Resolution;
    value: string;
    /** The field that it is for. It puts the fitting signals first, and gives the help. */
    purpose?: Pick<FieldSpec, 'gives' | 'unitKey' | 'help'>;
    /** On Enter and on leaving, if the text differs. */
    oncommit: (text: string) => void;
  }
  const { view, value, purpose, oncommit, ...rest }: Props = $props();
  const id = $props.id();

  const MOST_OPTIONS = 60;
  const POPUP_PX = { width: 320, height: 300, margin: 8 };

  let field: HTMLTextAreaElement;
  /** The text and the caret while it has the focus. */
  let typing: { text: string; caret: number } | undefined = $state.raw();
  let isOpen = $state(false);
  /** The option that the arrows have gone to. */
  let wanted: number | undefined = $state();

  const found = $derived(typing && isOpen ? completionsAt(view, typing.text, typing.caret, purpose) : undefined);
  const options = $derived(found?.options.slice(0, MOST_OPTIONS) ?? []);
  const active = $derived(wanted ?? (found?.isUnfinished ? 0 : -1));
  const option = $derived(options[active]);
  /** Half a name is no mistake yet, so it waits while there is an option to take. */
  const slip = $derived.by(() => {
    const text = typing?.text.trim();
    const [first] = text && text !== value && !option ? slipsIn({ view }, text) : [];
    return first?.[0];
  });
  const note = $derived(
    slip ? `It ${slip.message} ${slip.remedy}` : (option?.help ?? purpose?.help.replaceAll('`', '')),
  );

  function follow(opens: boolean): void {
    typing = { text: field.value, caret: field.selectionEnd };
    [isOpen, wanted] = [opens, undefined];
  }

  function take(taken: Completion): void {
    if (!found) return;
    const { text, caret } = complete(field.value, found, taken);
    field.value = text;
    field.setSelectionRange(caret, caret);
    const next = completionsAt(view, text, caret, purpose);
    follow(!next.options.some((each) => each.text === text.slice(next.start, next.end)));
  }

  function onblur(): void {
    const [text, before, commit] = [field.value, value, oncommit];
    // A field also loses the focus while it is being removed, when no state may change.
    queueMicrotask(() => {
      typing = undefined;
      if (text !== before) commit(text);
    });
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const { key, ctrlKey, shiftKey } = event;
    const count = options.length;
    if (key === 'ArrowDown' && count > 0) wanted = (active + 1) % count;
    else if (key === 'ArrowUp' && count > 0) wanted = (Math.max(0, active) + count - 1) % count;
    else if (key === 'ArrowDown' || (key === ' ' && ctrlKey)) follow(true);
    else if (option && (key === 'Enter' || (key === 'Tab' && !shiftKey))) take(option);
    else if (key === 'Escape' && count > 0) follow(false);
    else if (key === 'Escape' || key === 'Enter') {
      if (key === 'Escape') field.value = value;
      field.blur();
    } else {
      if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)) isOpen = false;
      return;
    }
    event.preventDefault();
  }

  /** In the top layer, since the inspector is narrow and clips what it holds. */
  function float(popup: HTMLElement): () => void {
    const place = (): void => {
      const { right, top, bottom } = field.getBoundingClientRect();
      const isAbove = bottom + POPUP_PX.height > innerHeight && top > POPUP_PX.height;
      popup.style.left = `${Math.max(POPUP_PX.margin, right - POPUP_PX.width)}px`;
      popup.style.top = isAbove ? 'auto' : `${bottom + 3}px`;
      popup.style.bottom = isAbove ? `${innerHeight - top + 3}px` : 'auto';
    };
    void typing;
    popup.togglePopover(true);
    place();
    addEventListener('scroll', place, true);
    return () => removeEventListener('scroll', place, true);
  }
</script>

<textarea
  bind:this={field}
  class="input growing mono"
  role="combobox"
  aria-autocomplete="list"
  aria-expanded={options.length > 0}
  aria-controls={options.length > 0 ? id : undefined}
  aria-activedescendant={option && `${id}-${active}`}
  aria-describedby={typing && `${id}-note`}
  autocomplete="off"
  spellcheck="false"
  {...rest}
  {value}
  onfocus={() => follow(field.value === '')}
  onclick={() => follow(true)}
  oninput={() => follow(true)}
  {onblur}
  {onkeydown}></textarea>
{#if typing && (options.length > 0 || slip)}
  <!-- A press in it must leave the focus in the field. -->
  <div
    class="popup"
    role="presentation"
    popover="manual"
    style:width="{POPUP_PX.width}px"
    onmousedown={(event) => event.preventDefault()}
    {@attach float}
  >
    <div {id} role="listbox" aria-label="Completions" tabindex="-1" hidden={options.length === 0}>
      {#each options as each, index (index)}
        <!-- The field keeps the focus, and takes the keys for the list. -->
        <!-- svelte-ignore a11y_click_events_have_key_events, a11y_interactive_supports_focus -->
        <div
          id="{id}-{index}"
          class="row"
          role="option"
          aria-selected={index === active}
          title={each.help}
          onclick={() => take(each)}
          {@attach (row) => void (index === active && row.scrollIntoView({ block: 'nearest' }))}
        >
          <span class="grow clip mono">{each.label}</span>
          <span class="muted detail">{each.detail}</span>
        </div>
      {/each}
    </div>
    {#if found && found.options.length > MOST_OPTIONS}<p class="muted">Type more to find the others.</p>{/if}
    {#if note}<p id="{id}-note" class={slip?.severity ?? 'muted'}>{note}</p>{/if}
  </div>
{/if}

<style>
  .popup {
    inset: auto;
    margin: 0;
    padding: 0;
    border: 0;
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  [role='listbox'] {
    max-height: 216px;
    padding: 4px 0;
    overflow-y: auto;
  }
  .detail,
  p {
    font-size: 11px;
  }
  p {
    padding: 6px 12px;
    overflow-wrap: anywhere;
  }
  [role='listbox']:not([hidden]) ~ p {
    border-top: 1px solid var(--line);
  }
</style>
