/** Keeps the few things that were asked for last. */
export class Recent<Key, Item> {
  readonly #items = new Map<Key, Item>();

  constructor(
    private readonly most: number,
    private readonly onDrop: (item: Item) => void = () => {},
  ) {}

  peek(key: Key): Item | undefined {
    return this.#items.get(key);
  }

  obtain(key: Key, make: () => Item): Item {
    const known = this.#items.get(key);
    this.#items.delete(key);
    // Room is made first, so that there are never more than the most.
    for (const oldest of this.#items.keys()) if (this.#items.size >= this.most) this.drop(oldest);
    const item = known ?? make();
    this.#items.set(key, item);
    return item;
  }

  drop(key: Key): void {
    const item = this.#items.get(key);
    this.#items.delete(key);
    if (item !== undefined) this.onDrop(item);
  }
}
