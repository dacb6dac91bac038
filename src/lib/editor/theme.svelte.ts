const STORAGE_KEY = 'panelwright.theme.v1';
const THEMES = ['light', 'dark'] as const;

export type Theme = (typeof THEMES)[number];

class ThemeChoice {
  /** Without one, it follows the system. */
  chosen: Theme | undefined = $state();
  shown: Theme = $state('dark');
  #systemIsLight: MediaQueryList | undefined;

  start(): void {
    try {
      this.chosen = THEMES.find((each) => each === localStorage.getItem(STORAGE_KEY));
    } catch {
      // Then there is no earlier choice.
    }
    this.#systemIsLight = matchMedia('(prefers-color-scheme: light)');
    this.#systemIsLight.onchange = () => this.#show();
    this.#show();
  }

  choose(choice: Theme | undefined): void {
    this.chosen = choice;
    this.#show();
    try {
      if (choice) localStorage.setItem(STORAGE_KEY, choice);
      else localStorage.removeItem(STORAGE_KEY);
    } catch {
      // A browser that stores nothing keeps the choice for as long as the page is open.
    }
  }

  #show(): void {
    document.documentElement.dataset.theme = this.shown =
      this.chosen ?? (this.#systemIsLight?.matches ? 'light' : 'dark');
  }
}

export const theme = new ThemeChoice();
