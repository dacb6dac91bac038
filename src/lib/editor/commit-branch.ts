const keyOf = (project: string): string => `panelwright.branch.v1.${project}`;

/** The branch that this browser last committed a project to, if any. */
export function rememberedBranch(project: string): string {
  try {
    return localStorage.getItem(keyOf(project)) ?? '';
  } catch {
    return '';
  }
}

export function rememberBranch(project: string, branch: string): void {
  try {
    localStorage.setItem(keyOf(project), branch);
  } catch {
    // With storage turned off, it is typed again next time.
  }
}
