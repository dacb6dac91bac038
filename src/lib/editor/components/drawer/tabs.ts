export type DrawerTab = 'problems' | 'changes' | 'missions';
