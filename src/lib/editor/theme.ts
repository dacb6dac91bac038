const STORAGE_KEY = 'panelwright.theme.v1';

type Theme = 'light' | 'dark';

/** `null` follows the system. */
let chosen: string | null = null;

function systemIsLight(): MediaQueryList {
  return matchMedia('(prefers-color-scheme: light)');
}

function show(): void {
  const isLight = chosen === 'light' || (chosen !== 'dark' && systemIsLight().matches);
  document.documentElement.dataset.theme = isLight ? 'light' : 'dark';
}

export function chooseTheme(theme: Theme | undefined): void {
  chosen = theme ?? null;
  show();
  try {
    if (theme) localStorage.setItem(STORAGE_KEY, theme);
    else localStorage.removeItem(STORAGE_KEY);
  } catch {
    // A browser that stores nothing keeps the choice for as long as the page is open.
  }
}

export function startTheme(): void {
  try {
    chosen = localStorage.getItem(STORAGE_KEY);
  } catch {
    // Then there is no earlier choice.
  }
  systemIsLight().addEventListener('change', show);
  show();
}
