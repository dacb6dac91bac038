<!-- Takes the browser's copy, cut and paste events, which unlike navigator.clipboard need no permission. -->
<script lang="ts">
  import { afterCopying, pasteText, selectionText } from '../../clipboard';
  import { hasPanel, mayCut } from '../../commands/bulk';
  import { hasSelection } from '../../commands/command';
  import { isTyping } from '../../commands/shortcuts';
  import { getBench } from '../../context';

  const bench = getBench();
  const { editor } = bench;

  function isOurs(event: ClipboardEvent): boolean {
    return (
      !event.defaultPrevented && !isTyping(event) && !editor.dialog && !document.activeElement?.closest('[role=dialog]')
    );
  }

  function copy(event: ClipboardEvent): void {
    // Text that was marked earlier stays marked when the canvas takes the focus.
    const meansText = getSelection()?.isCollapsed === false && !document.activeElement?.matches('[role=application]');
    if (!isOurs(event) || meansText || !hasSelection(bench) || !event.clipboardData) return;
    event.preventDefault();
    const text = selectionText(editor);
    event.clipboardData.setData('text/plain', text);
    afterCopying(editor, text, event.type === 'cut' && mayCut(bench));
  }

  function paste(event: ClipboardEvent): void {
    if (!isOurs(event) || !hasPanel(bench) || !editor.mayEdit) return;
    event.preventDefault();
    void pasteText(editor, event.clipboardData?.getData('text/plain') ?? '');
  }
</script>

<svelte:window oncopy={copy} oncut={copy} onpaste={paste} />
