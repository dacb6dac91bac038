/** How the small text begins that Git LFS leaves in the place of a file which it has not fetched. */
export const LFS_POINTER_START = 'version https://git-lfs.github.com/spec/';
