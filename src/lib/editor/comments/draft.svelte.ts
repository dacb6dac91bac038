/** What is typed in one box. It stays there until the server has taken it. */
export class Draft {
  text = $state('');
  /** Why it was not sent. */
  reason: string | undefined = $state();
  isSending = $state(false);

  get isEmpty(): boolean {
    return this.text.trim() === '';
  }

  async send(deliver: (text: string) => Promise<void>): Promise<void> {
    if (this.isSending || this.isEmpty) return;
    this.isSending = true;
    this.reason = undefined;
    try {
      await deliver(this.text);
      this.text = '';
    } catch (error) {
      this.reason = (error as Error).message;
    } finally {
      this.isSending = false;
    }
  }
}
