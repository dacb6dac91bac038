export type DrawerTab =
  'problems' | 'changes' | 'missions' | 'table' | 'toml' | 'map' | 'bench' | 'comments' | 'history';
