<script lang="ts">
  import { colorOf } from '$lib/model/colors';
  import type { Entity } from '$lib/model/entity';
  import type { FieldSpec, FieldType } from '$lib/model/fields';
  import { asTexts, sameValue, type Value } from '$lib/model/value';
  import { onDestroy, untrack } from 'svelte';
  import { getBench } from '../../context';
  import { editEach, editField } from '../../edit-field';
  import { choicesFor, suggestionsFor } from '../../field-choices';
  import { isNumeric, numberIn, parseField, textOf } from '../../field-text';
  import BindingInput from './BindingInput.svelte';

  type TextField = HTMLInputElement | HTMLTextAreaElement;

  interface Props {
    spec: FieldSpec;
    entities: readonly Entity[];
    isFlagged: boolean;
    onfault: (text: string) => void;
  }
  const { spec, entities, isFlagged, onfault }: Props = $props();
  const { editor } = getBench();
  const listId = $props.id();

  const WRAPPING: readonly FieldType[] = ['names', 'numbers', 'vector', 'frames', 'pairs'];

  let isRefused = $state(false);
  let hasFocus = $state(false);

  const value = $derived(entities[0]?.fields.get(spec.key));
  const isMixed = $derived(entities.some(({ fields }) => !sameValue(fields.get(spec.key), value)));
  const text = $derived(isMixed ? '' : textOf(spec, value));
  const name = $derived(spec.row ? `${spec.row} ${spec.label}` : spec.label);
  const prefix = $derived(spec.row && spec.label.replace(/^(W)idth$|^(H)eight$/, '$1$2'));
  const placeholder = $derived.by(() => {
    // Without the key, a placement has the control of its own name.
    const implied = new Set(
      spec.key === 'control' ? entities.map(({ control }) => editor.view.nameOf(control ?? '')) : [],
    );
    if (isMixed || implied.size > 1) return 'Mixed';
    if (spec.type === 'vector') return spec.unit === '°' ? 'pitch, heading, roll' : 'x, y, z';
    return [...implied][0];
  });

  const choices = $derived(choicesFor(editor.view, spec, entities));

  /** Worked out only while the field is in use, since a cockpit has hundreds of each. */
  const suggestions = $derived.by(() => {
    if (!hasFocus) return [];
    if (spec.type === 'texture')
      return editor.sortedTextures.filter(({ fault }) => !fault).map((texture) => texture.name);
    if (spec.key === 'mesh') return editor.meshes.all.map((mesh) => mesh.name);
    return suggestionsFor(editor.view, spec, entities[0]);
  });

  // A field also commits as it disappears, and by then the selection or the revision is another.
  const subject = untrack(() => ({ revision: editor.revision?.id, ids: entities.map(({ id }) => id) }));

  function write(next: Value | undefined, continues = false): void {
    if (editor.revision?.id === subject.revision) editField(editor, subject.ids, spec, next, continues);
  }

  function subjects(): Entity[] {
    return editor.revision?.id === subject.revision ? subject.ids.flatMap((id) => editor.view.entity(id) ?? []) : [];
  }

  /** Writes a number to all of them or to none, and returns why not. */
  function writeNumber(typed: string, continues = false): string {
    const values: [Entity, Value | undefined][] = [];
    for (const entity of subjects()) {
      const parsed = parseField(spec, typed, numberIn(entity, spec.key, editor.textures));
      if ('fault' in parsed) return isMixed && /^\s*\S=/.test(typed) ? `${entity.name}: ${parsed.fault}` : parsed.fault;
      values.push([entity, parsed.value]);
    }
    editEach(editor, spec, values, continues);
    return '';
  }

  /** Each keeps its other ticks. */
  function tick(choice: string, isTicked: boolean): void {
    const ticksOf = ({ fields }: Entity): string[] =>
      (choices ?? []).filter((each) => (each === choice ? isTicked : asTexts(fields.get(spec.key)).includes(each)));
    editEach(
      editor,
      spec,
      subjects().map((entity) => [entity, ticksOf(entity)]),
      false,
    );
  }

  function writeText(typed: string): string {
    const parsed = parseField(spec, typed);
    if ('value' in parsed) write(parsed.value);
    return 'fault' in parsed ? parsed.fault : '';
  }

  function refuse(fault: string): void {
    isRefused = fault !== '';
    onfault(fault);
  }

  /** Figures are shown as they are typed, by whatever can. A name that is half typed would only lead nowhere. */
  function oninput({ currentTarget }: { currentTarget: TextField }): void {
    const [only, other] = entities;
    if (!only || other || !(isNumeric(spec) || spec.type === 'vector')) return;
    const parsed = parseField(spec, currentTarget.value, numberIn(only, spec.key, editor.textures));
    if ('value' in parsed && parsed.value !== undefined)
      editor.typed = { entity: only.id, key: spec.key, value: parsed.value };
  }

  function forgetTyped(): void {
    if (editor.typed?.key === spec.key) editor.typed = undefined;
  }
  onDestroy(forgetTyped);

  function commit(input: TextField): void {
    forgetTyped();
    const fault = input.value === text ? '' : (isNumeric(spec) ? writeNumber : writeText)(input.value);
    refuse(fault);
    if (!fault) input.value = text;
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: TextField }): void {
    const input = event.currentTarget;
    const by = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (event.key === 'Escape') input.value = text;
    if (event.key === 'Escape' || event.key === 'Enter') {
      event.preventDefault();
      commit(input);
      if (!isRefused) input.blur();
    } else if (by && isNumeric(spec)) {
      event.preventDefault();
      forgetTyped();
      writeNumber(`+=${by * (event.shiftKey ? 10 : 1)}`, event.repeat);
    }
  }

  function takeFocusIfWanted(element: HTMLElement): void {
    const wanted = editor.wantedField;
    if (wanted?.key !== spec.key || !entities.some(({ id }) => id === wanted.entity)) return;
    editor.wantedField = undefined;
    element.focus();
    if (spec.key === 'name' && element instanceof HTMLInputElement) element.select();
  }
</script>

{#if spec.type === 'flag'}
  <input
    type="checkbox"
    aria-label={name}
    checked={value === true && !isMixed}
    indeterminate={isMixed}
    onchange={({ currentTarget }) => write(currentTarget.checked)}
    {@attach takeFocusIfWanted}
  />
{:else if choices && spec.type === 'names'}
  <div class="ticks" role="group" aria-label={name}>
    {#each choices as choice (choice)}
      {const ticked = $derived(entities.filter(({ fields }) => asTexts(fields.get(spec.key)).includes(choice)).length)}
      <label class="tick">
        <input
          type="checkbox"
          checked={ticked === entities.length}
          indeterminate={ticked > 0 && ticked < entities.length}
          onchange={({ currentTarget }) => tick(choice, currentTarget.checked)}
        />{choice}
      </label>
    {/each}
    <!-- An empty list can mean something else than no list. -->
    <label class="tick faint">
      <input
        type="checkbox"
        checked={value === undefined && !isMixed}
        onchange={({ currentTarget }) => write(currentTarget.checked ? undefined : [])}
      />not set
    </label>
  </div>
{:else if choices}
  <select
    class="input"
    aria-label={name}
    aria-invalid={isFlagged}
    value={text}
    onchange={({ currentTarget }) => write(currentTarget.value || undefined)}
    {@attach takeFocusIfWanted}
  >
    {#if text === '' || !(spec.required || spec.default)}<option value="">{isMixed ? 'Mixed' : '–'}</option>{/if}
    {#each new Set([...choices, text].filter(Boolean)) as choice (choice)}<option value={choice}>
        {choice}
      </option>{/each}
  </select>
{:else if spec.type === 'expression'}
  <BindingInput
    view={editor.view}
    value={text}
    purpose={spec}
    aria-label={name}
    aria-invalid={isFlagged || isRefused}
    {placeholder}
    oncommit={(typed) => refuse(writeText(typed))}
    {@attach takeFocusIfWanted}
  />
{:else if WRAPPING.includes(spec.type)}
  {const unit = $derived(spec.type === 'vector' && spec.unit)}
  <label>
    <textarea
      class={['input growing', unit && 'measured']}
      aria-label={name}
      aria-invalid={isFlagged || isRefused}
      value={text}
      {placeholder}
      spellcheck="false"
      onchange={({ currentTarget }) => commit(currentTarget)}
      {oninput}
      onfocusout={() => queueMicrotask(forgetTyped)}
      {onkeydown}
      {@attach takeFocusIfWanted}></textarea>
    {#if unit}<span class="faint unit">{unit}</span>{/if}
  </label>
{:else}
  <label>
    {#if prefix}<span class="faint prefix">{prefix}</span>{/if}
    <input
      class="input"
      aria-label={name}
      aria-invalid={isFlagged || isRefused}
      style:padding-inline={prefix && `calc(${prefix.length}ch + 12px) 2px`}
      title={isMixed && isNumeric(spec)
        ? `${spec.label}: a number for all, or +=10 for each`
        : spec.row
          ? spec.label
          : text}
      value={text}
      {placeholder}
      list={suggestions.length > 0 ? listId : undefined}
      autocomplete="off"
      spellcheck="false"
      onfocus={() => (hasFocus = true)}
      onblur={() => queueMicrotask(() => (hasFocus = false))}
      onchange={({ currentTarget }) => commit(currentTarget)}
      {oninput}
      onfocusout={() => queueMicrotask(forgetTyped)}
      {onkeydown}
      {@attach takeFocusIfWanted}
    />
    {#if spec.unit && !spec.row}<span class="faint unit">{spec.unit}</span>{/if}
  </label>
  {#if suggestions.length > 0}
    <datalist id={listId}>
      {#each new Set(suggestions) as suggestion (suggestion)}<option value={suggestion}></option>{/each}
    </datalist>
  {/if}
  {#if spec.type === 'color'}
    <input
      type="color"
      class={{ unset: !colorOf(text) }}
      aria-label="Pick {name}"
      value={colorOf(text) ?? '#ff00ff'}
      onchange={({ currentTarget }) => write(currentTarget.value)}
    />
  {/if}
{/if}

<style>
  label {
    position: relative;
    flex: 1;
    min-width: 0;
  }
  textarea {
    display: block;
  }
  .measured {
    padding-right: 32px;
  }
  .ticks {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    column-gap: 8px;
    font-size: 11px;
  }
  .ticks label {
    min-width: 84px;
  }
  .ticks input {
    height: auto;
  }
  .prefix,
  .unit {
    position: absolute;
    font-size: 11px;
    line-height: var(--row);
    pointer-events: none;
  }
  .prefix {
    left: 7px;
  }
  .unit {
    top: 0;
    right: 8px;
  }
  [type='checkbox'] {
    height: var(--row);
  }
  [type='color'] {
    flex: none;
    width: var(--row);
    height: var(--row);
    padding: 3px 4px;
    border: 0;
    border-radius: var(--radius);
    background: var(--field);
  }
  .unset::-webkit-color-swatch {
    border: 1px dashed var(--faint);
    background: none !important;
  }
</style>
